package dev.brim.app.files.lists;

import dev.brim.app.documents.Addresses;
import dev.brim.app.documents.Party;
import dev.brim.app.files.columns.KnownHeaders;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.files.table.Table;
import dev.brim.app.text.CsvText;
import dev.brim.engine.BookId;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the addresses of retailers and suppliers. */
public final class AddressFile {
    private static final List<String> PARTS =
            List.of("name", "street", "postcode", "city", "country", "email", "phone", "tax_id", "account");

    private static final ListKind KIND = new ListKind(
            new KnownHeaders(
                    Stream.concat(Stream.of(Layout.RETAILER, Layout.SUPPLIER), PARTS.stream())
                            .toList(),
                    "addresses"),
            List.of(),
            List.of(Layout.RETAILER, Layout.SUPPLIER),
            Set.of(),
            Set.of(),
            false);

    private AddressFile() {}

    public static Addresses read(Path path, ReadOptions options) {
        ListFile file = ListFile.open(path, KIND, options, Catalogue.NONE);
        if (KIND.oneOf().stream().noneMatch(file.table()::has)) {
            file.questions()
                    .ask("there is no column for retailer or supplier; "
                            + file.table().header.listing());
        }
        file.noteUnread();
        Map<BookId, Party> parties = new HashMap<>();
        file.read(row -> {
            List<String> parts = PARTS.stream()
                    .map(part -> CsvText.read(row.cell(part).text()))
                    .toList();
            Party party = new Party(
                    parts.get(0),
                    parts.get(1),
                    parts.get(2),
                    parts.get(3),
                    parts.get(4),
                    parts.get(5),
                    parts.get(6),
                    parts.get(7),
                    parts.get(8));
            Party earlier = parties.putIfAbsent(
                    new BookId(row.nameOrEmpty(Layout.RETAILER), row.nameOrEmpty(Layout.SUPPLIER)), party);
            if (earlier != null && !earlier.equals(party)) {
                throw new Table.BadRow("an earlier row has another address for the same retailer and supplier");
            }
            return party;
        });
        return new Addresses(parties);
    }
}
