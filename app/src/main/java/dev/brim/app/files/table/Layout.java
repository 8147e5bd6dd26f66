package dev.brim.app.files.table;

import dev.brim.app.text.Text;
import java.util.List;

/** What a kind of file looks for in a header. */
public interface Layout {
    String RETAILER = "retailer";
    String SUPPLIER = "supplier";
    String ITEM = "item";
    String QUANTITY = "quantity";
    String ID = "request_id";

    /** How many fields these headers name. */
    int fieldCount(List<String> headers);

    /** Zero if a table with these headers cannot be used; otherwise higher for a better one. */
    int completeness(List<String> headers);

    /** The best of a sheet's top rows as it is, or a better reading of them. */
    default HeaderRow improve(HeaderRow best, List<HeaderRow> topRows) {
        return best;
    }

    /** An empty table that keeps the columns that may be needed. */
    Table table(String name, HeaderRow header);

    /** A header without its case, accents, spacing and punctuation. */
    static String plain(String header) {
        return Text.bare(header);
    }
}
