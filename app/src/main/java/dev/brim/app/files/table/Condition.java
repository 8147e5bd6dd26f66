package dev.brim.app.files.table;

import dev.brim.app.text.Text;

/** That a column has a value, or does not. */
public record Condition(String column, boolean isEqual, String value) {
    /**
     * Reads {@code COLUMN=VALUE} or {@code COLUMN!=VALUE}. The exception's message continues a sentence about it.
     */
    public static Condition parse(String text) {
        int at = text.indexOf('=');
        boolean isEqual = !text.startsWith("!", at - 1);
        String column = text.substring(0, Math.max(0, isEqual ? at : at - 1)).strip();
        if (column.isEmpty()) {
            throw new IllegalArgumentException("is neither COLUMN=VALUE nor COLUMN!=VALUE");
        }
        return new Condition(column, isEqual, text.substring(at + 1).strip());
    }

    public String flag() {
        return Text.flag("--where", column + (isEqual ? "=" : "!=") + value);
    }
}
