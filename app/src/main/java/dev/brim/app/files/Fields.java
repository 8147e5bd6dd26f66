package dev.brim.app.files;

import java.util.List;

/** The fields of a demand file, as flags name them. */
final class Fields {
    static final String RETAILER = Layout.RETAILER;
    static final String SUPPLIER = Layout.SUPPLIER;
    static final String ITEM = Layout.ITEM;
    static final String QUANTITY = Layout.QUANTITY;
    static final String ARRIVAL = "arrival";
    static final String DEADLINE = "deadline";
    static final String ID = "request_id";
    static final String REVISION = "revision";
    static final String UNIT = "unit";
    static final String PRICE = "unit_price";
    /** How many units the price is for. */
    static final String PRICE_PER = "price_per";
    /** The time of day, where the date has a column of its own. */
    static final String TIME = "time";

    static final String STATUS = "status";

    /** A column that could be either of two goes to the earlier. */
    static final List<String> ALL = List.of(
            ITEM, QUANTITY, DEADLINE, ARRIVAL, RETAILER, SUPPLIER, ID, REVISION, UNIT, PRICE, PRICE_PER, TIME, STATUS);

    private Fields() {}

    static boolean isDate(String field) {
        return field.equals(ARRIVAL) || field.equals(DEADLINE);
    }
}
