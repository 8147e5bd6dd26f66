package dev.brim.app.files.columns;

import dev.brim.app.files.table.Layout;
import java.util.List;

/** The fields of a demand file, as flags name them. */
public final class Fields {
    public static final String RETAILER = Layout.RETAILER;
    public static final String SUPPLIER = Layout.SUPPLIER;
    public static final String ITEM = Layout.ITEM;
    public static final String QUANTITY = Layout.QUANTITY;
    public static final String ARRIVAL = "arrival";
    public static final String DEADLINE = "deadline";
    public static final String ID = Layout.ID;
    public static final String REVISION = "revision";
    public static final String UNIT = "unit";
    public static final String PRICE = "unit_price";
    /** How many units the price is for. */
    public static final String PRICE_PER = "price_per";
    /** The time of day, where the date has a column of its own. */
    public static final String TIME = "time";

    public static final String STATUS = "status";

    /** A column that could be either of two goes to the earlier. */
    public static final List<String> ALL = List.of(
            ITEM, QUANTITY, DEADLINE, ARRIVAL, RETAILER, SUPPLIER, ID, REVISION, UNIT, PRICE, PRICE_PER, TIME, STATUS);

    private Fields() {}

    static boolean isDate(String field) {
        return field.equals(ARRIVAL) || field.equals(DEADLINE);
    }
}
