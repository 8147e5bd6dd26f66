package dev.brim.app.files;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The fields that a kind of file has, and the headers by which each is known.
 *
 * @param required fields that must all be there
 * @param oneOf fields of which at least one must be there, if any are listed
 */
record Layout(Map<String, List<String>> synonyms, List<String> required, List<String> oneOf) {
    static final String RETAILER = "retailer";
    static final String SUPPLIER = "supplier";
    static final String ITEM = "item";

    /** Starts a table of synonyms with the three names that all kinds of file have. */
    static Map<String, List<String>> names() {
        Map<String, List<String>> synonyms = new LinkedHashMap<>();
        synonyms.put(
                RETAILER,
                List.of(
                        "store",
                        "shop",
                        "branch",
                        "outlet",
                        "site",
                        "location",
                        "warehouse",
                        "customer",
                        "retailer id",
                        "retailer name",
                        "store id",
                        "store name",
                        "store code",
                        "store number",
                        "shop id"));
        synonyms.put(
                SUPPLIER,
                List.of("vendor", "supplier id", "supplier name", "supplier code", "vendor id", "vendor name"));
        synonyms.put(
                ITEM,
                List.of(
                        "sku",
                        "product",
                        "article",
                        "material",
                        "part",
                        "part number",
                        "item id",
                        "item code",
                        "item name",
                        "item number",
                        "item no",
                        "product id",
                        "product code",
                        "product name",
                        "sku code"));
        return synonyms;
    }

    /** A header without its case, spacing and punctuation. */
    static String plain(String header) {
        StringBuilder plain = new StringBuilder();
        header.codePoints()
                .filter(Character::isLetterOrDigit)
                .map(Character::toLowerCase)
                .forEach(plain::appendCodePoint);
        return plain.toString();
    }
}
