package dev.brim.app.files.side;

import dev.brim.app.documents.Addresses;
import dev.brim.app.documents.Party;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.files.table.Table;
import dev.brim.app.text.CsvText;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads the addresses of retailers and suppliers. */
public final class AddressFile {
    private static final List<String> PARTS =
            List.of("name", "street", "postcode", "city", "country", "email", "phone", "tax_id", "account");

    private AddressFile() {}

    public static Addresses read(Path file, ReadOptions options) {
        Map<String, List<String>> fields = SideLayout.names();
        fields.remove(Layout.ITEM);
        fields.put("name", List.of("company", "company name", "legal name"));
        fields.put("street", List.of("address", "street address"));
        fields.put("postcode", List.of("postal code", "zip", "zip code"));
        fields.put("city", List.of("town"));
        fields.put("phone", List.of("telephone"));
        fields.put("tax_id", List.of("vat", "vat id", "vat number"));
        fields.put("account", List.of("customer number", "account number"));
        PARTS.forEach(part -> fields.putIfAbsent(part, List.of()));
        Table table = new SideLayout(
                        fields, List.of(), List.of(Layout.RETAILER, Layout.SUPPLIER), options.forSideFile())
                .read(file);
        if (!table.otherHeaders().isEmpty()) {
            table.note("not reading "
                    + table.otherHeaders().stream().map(Text::quote).collect(Collectors.joining(", ")));
        }
        Map<BookId, Party> parties = new HashMap<>();
        int count = table.map(row -> {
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
                })
                .size();
        table.badRows.settle(count, "");
        return new Addresses(parties);
    }
}
