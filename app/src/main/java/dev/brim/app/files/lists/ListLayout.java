package dev.brim.app.files.lists;

import dev.brim.app.files.columns.Candidate;
import dev.brim.app.files.columns.Fields;
import dev.brim.app.files.columns.KnownHeaders;
import dev.brim.app.files.columns.KnownLayout;
import dev.brim.app.files.columns.Spread;
import dev.brim.app.files.columns.Spreads;
import dev.brim.app.files.table.HeaderRow;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.files.table.Table;
import dev.brim.app.text.BadInputException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the header of a list. Every column is kept, since any may turn out to hold the items. */
final class ListLayout extends KnownLayout {
    private final ListKind kind;
    private final Catalogue demand;

    ListLayout(ListKind kind, ReadOptions options, Catalogue demand) {
        super(kind.headers(), options);
        this.kind = kind;
        this.demand = demand;
    }

    /** One workbook may have the demand and its lists, so a sheet with Brim's own headers comes first, and demand last. */
    @Override
    public int completeness(List<String> headers) {
        Map<String, List<Candidate>> found = known.candidates(headers);
        if (!kind.required().stream().allMatch(field -> has(field, headers, found))
                || !(kind.oneOf().isEmpty() || kind.oneOf().stream().anyMatch(field -> has(field, headers, found)))) {
            return 0;
        }
        Map<String, List<Candidate>> ofDemand = KnownHeaders.DEMAND.candidates(headers);
        boolean isDemand = ofDemand.containsKey(Fields.QUANTITY)
                && Stream.of(Fields.ARRIVAL, Fields.DEADLINE)
                        .flatMap(field -> ofDemand.getOrDefault(field, List.of()).stream())
                        .anyMatch(own -> !own.isLoose());
        boolean isOwn =
                kind.oneOf().stream().anyMatch(field -> Candidate.plain(found.getOrDefault(field, List.of())) != null);
        return isDemand ? 1 : isOwn ? 3 : 2;
    }

    @Override
    public @Nullable Spread spread(HeaderRow header) {
        if (!kind.mayListShops() && !options.mapping().across().isEmpty()) {
            throw new BadInputException("--across is for demand, past sales and stock");
        }
        return kind.mayListShops() ? new Spreads(header, this).ofStock(demand::retailers) : null;
    }

    @Override
    public Table table(String name, HeaderRow header) {
        return table(name, header, header.columns().boxed().toList());
    }
}
