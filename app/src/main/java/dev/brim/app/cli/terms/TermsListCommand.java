package dev.brim.app.cli.terms;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.cli.flags.ClusterFlags;
import dev.brim.app.cli.flags.ServiceFlags;
import dev.brim.app.client.CurrentTerms;
import dev.brim.app.text.TextTable;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "list",
        header = "Print the live terms, as a terms file.",
        description = "The terms that the service was started with are not among them.%n")
final class TermsListCommand extends BrimCommand {
    @Parameters(paramLabel = "RETAILER", arity = "0..1", description = "Only this retailer's own rows.")
    @Nullable
    String retailer;

    @Mixin
    ClusterFlags clusterFlags = new ClusterFlags();

    @Mixin
    ServiceFlags service = new ServiceFlags();

    @Override
    public void run() {
        if (retailer != null) {
            requireName("the retailer", retailer);
        }
        List<TermsRow> switched = new ArrayList<>();
        Map<String, List<TermsRow>> live = CurrentTerms.of(
                retailer == null ? null : List.of(retailer),
                clusterFlags.connect(this),
                () -> service.connect(this),
                sent -> sent.switches.forEach((names, supplier) -> switched.add(
                        new TermsRow(names.get(0), "", names.get(1), Map.of(Term.SOURCE, supplier), "brim switch"))));
        List<TermsRow> rows = Stream.concat(live.values().stream().flatMap(List::stream), switched.stream())
                .toList();
        Set<Term> terms = EnumSet.noneOf(Term.class);
        rows.forEach(row -> terms.addAll(row.values().keySet()));
        TextTable table = new TextTable(
                Stream.concat(
                                Stream.of("retailer", "supplier", "item"),
                                terms.stream().map(Term::label))
                        .toList(),
                column -> false);
        // A merge can leave several rows for one item.
        Map<List<String>, Map<Term, String>> bySelection = new LinkedHashMap<>();
        rows.forEach(row -> bySelection
                .computeIfAbsent(
                        List.of(row.retailer(), row.supplier(), row.item()), unused -> new EnumMap<>(Term.class))
                .putAll(row.values()));
        bySelection.forEach((names, values) ->
                table.add(Stream.concat(names.stream(), terms.stream().map(term -> values.getOrDefault(term, "")))
                        .toList()));
        table.csv().forEach(line -> console().out().print(line + "\n"));
        if (rows.isEmpty()) {
            console().note("There are no live terms" + (retailer == null ? "." : " that name this retailer."));
        }
    }
}
