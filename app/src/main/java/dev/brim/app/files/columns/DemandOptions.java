package dev.brim.app.files.columns;

import dev.brim.app.text.Text;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user has settled about the meaning of a demand file.
 *
 * @param constants a value for each field that the file lacks
 * @param noticeMillis from arrival to deadline, where the file has only one of them; null if it is not given
 * @param units how many of Brim's units each of the file's is
 * @param conditions a row is read only if it meets them
 * @param fillsDown whether a blank cell repeats the one above
 */
public record DemandOptions(
        Purpose purpose,
        Map<String, String> constants,
        @Nullable Long noticeMillis,
        Map<String, BigDecimal> units,
        List<Condition> conditions,
        boolean fillsDown) {
    /** What the file is read for. */
    public enum Purpose {
        /** Nothing is bought, so a gap in the file is filled by a guess, with a note. */
        STUDY,
        /** Each guess is a question. A row needs no arrival. */
        SEND
    }

    /** With nothing settled. */
    public static DemandOptions of(Purpose purpose) {
        return new DemandOptions(purpose, Map.of(), null, Map.of(), List.of(), false);
    }

    /** That a column has a value, or does not. */
    public record Condition(String column, boolean isEqual, String value) {
        /**
         * Reads {@code COLUMN=VALUE} or {@code COLUMN!=VALUE}. The exception's message continues a sentence about it.
         */
        public static Condition parse(String text) {
            int at = text.indexOf('=');
            boolean isEqual = !text.startsWith("!", at - 1);
            String column =
                    text.substring(0, Math.max(0, isEqual ? at : at - 1)).strip();
            if (column.isEmpty()) {
                throw new IllegalArgumentException("is neither COLUMN=VALUE nor COLUMN!=VALUE");
            }
            return new Condition(column, isEqual, text.substring(at + 1).strip());
        }

        public String flag() {
            return Text.flag("--where", column + (isEqual ? "=" : "!=") + value);
        }
    }
}
