package dev.brim.app.files.columns;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What the user has settled about the dates of a demand file.
 *
 * @param noticeMillis from arrival to deadline, where the file has only one of them
 * @param start the date of the first column, where the columns are numbered days, weeks or months
 */
public record DemandOptions(
        @Nullable Long noticeMillis, @Nullable LocalDate start) {
    public static final DemandOptions NONE = new DemandOptions(null, null);
}
