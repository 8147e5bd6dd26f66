package dev.brim.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A worked case from an independent implementation of the rules in exact fractions. */
public record ConformanceCase(String demandFile, List<String> flags, String ordersFile, BigDecimal total) {
    public static List<ConformanceCase> all() {
        return table("cases.csv").stream()
                .map(row -> new ConformanceCase(
                        row.get("demand"),
                        List.of(row.get("flags").split(" ")),
                        row.get("expected"),
                        new BigDecimal(row.get("total_cost"))))
                .toList();
    }

    public List<Request> requests() {
        return table(demandFile).stream()
                .map(row -> new Request(
                        new BookId(row.get("retailer"), ""),
                        row.get("request_id"),
                        row.get("item"),
                        Long.parseLong(row.get("quantity")),
                        Instant.parse(row.get("arrival")).toEpochMilli(),
                        Instant.parse(row.get("deadline")).toEpochMilli(),
                        0))
                .toList();
    }

    public TermsTable terms() {
        List<TermsRow> rows = new ArrayList<>();
        for (int i = 0; i < flags.size(); i += 2) {
            if (flags.get(i).equals("--terms")) {
                for (Map<String, String> row : table(flags.get(i + 1))) {
                    rows.add(new TermsRow(
                            "", "", row.get("item"), Map.of(Term.ITEM_COST, row.get("item_cost")), "file"));
                }
            } else {
                Term term =
                        Term.valueOf(flags.get(i).substring(2).replace('-', '_').toUpperCase(Locale.ROOT));
                rows.add(TermsRow.forAll(Map.of(term, flags.get(i + 1)), "flag"));
            }
        }
        return TermsTable.of(rows);
    }

    /** In the form of {@link Demand#rows}. */
    public List<String> expectedRows() {
        return table(ordersFile).stream()
                .map(row -> String.join(
                        " ",
                        row.get("retailer"),
                        Instant.parse(row.get("placed_at")).toString(),
                        row.get("item"),
                        row.get("request_id"),
                        row.get("quantity"),
                        row.get("reason")))
                .sorted()
                .toList();
    }

    public static String text(String name) {
        try (InputStream in = ConformanceCase.class.getResourceAsStream("/conformance/" + name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Map<String, String>> table(String name) {
        List<String[]> lines =
                text(name).lines().map(line -> line.split(",", -1)).toList();
        String[] header = lines.get(0);
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, header.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> header[i], i -> cells[i])))
                .toList();
    }

    @Override
    public String toString() {
        return demandFile;
    }
}
