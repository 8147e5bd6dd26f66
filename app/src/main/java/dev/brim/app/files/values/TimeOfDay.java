package dev.brim.app.files.values;

import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.Spelling;
import dev.brim.engine.Times;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The time at the end of a text.
 *
 * @param start where it begins there
 * @param zone null if it names none
 */
public record TimeOfDay(int start, LocalTime time, @Nullable ZoneId zone) {
    private static final Pattern TIME = Pattern.compile(
            "(?:T|,? (?:at )?)(\\d{1,2})(?::(\\d{2})(?::(\\d{2})(?:[.,](\\d{1,9}))?)?|(?= ?[ap]\\.?m))(?: ?([ap])\\.?m\\.?)?"
                    + " ?(Z|UTC|GMT)?([-+]\\d{1,2}(?::?\\d{2})?)?$",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern SHARE_OF_DAY = Pattern.compile("0(\\.\\d+)?");

    static @Nullable TimeOfDay atEndOf(String text) {
        Matcher time = TIME.matcher(text);
        if (!time.find()) {
            return null;
        }
        ZoneId zone = time.group(7) != null
                ? ZoneOffset.of(time.group(7).replaceFirst("^(.)(\\d(:|$))", "$10$2"))
                : time.group(6) != null ? ZoneOffset.UTC : null;
        return new TimeOfDay(time.start(), localTime(time), zone);
    }

    /** Null unless the cell holds a time and nothing else. A workbook stores one as a share of the day. */
    public static @Nullable TimeOfDay alone(Cell cell) {
        try {
            TimeOfDay time =
                    cell.isNumber() && SHARE_OF_DAY.matcher(cell.text()).matches()
                            ? new TimeOfDay(
                                    0,
                                    LocalTime.MIDNIGHT.plusSeconds(
                                            Math.round(Double.parseDouble(cell.text()) * Times.DAY_MILLIS) / 1_000),
                                    null)
                            : atEndOf(" " + Spelling.clean(cell.text()));
            return time != null && time.start == 0 ? time : null;
        } catch (DateTimeException e) {
            return null;
        }
    }

    public Instant on(LocalDate date, ZoneId otherwise) {
        return date.atTime(time).atZone(zone == null ? otherwise : zone).toInstant();
    }

    private static LocalTime localTime(Matcher time) {
        int hour = Dates.group(time, 1);
        if (time.group(5) != null) {
            if (hour < 1 || hour > 12) {
                throw new DateTimeException("hour " + hour + " does not go with AM or PM");
            }
            hour = hour % 12 + (time.group(5).equalsIgnoreCase("p") ? 12 : 0);
        }
        int nanos = time.group(4) == null ? 0 : Integer.parseInt((time.group(4) + "00000000").substring(0, 9));
        return LocalTime.of(hour, Dates.group(time, 2), Dates.group(time, 3), nanos);
    }
}
