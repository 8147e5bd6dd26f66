package dev.brim.app.files.sheets;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One way to see a file as rows of cells: a worksheet, or text under one separator. */
public interface Sheet {
    /** Takes a row, numbered from 1, and says whether to go on. */
    interface Visitor {
        boolean row(long number, List<Cell> cells);
    }

    /** The worksheet's name, or the separator. */
    String name();

    /** An overlay, if there is one, is told of a row before the visitor is. */
    void read(Visitor visitor, @Nullable Overlay overlay) throws IOException;

    default void read(Visitor visitor) throws IOException {
        read(visitor, null);
    }

    /** The character between the cells of a text file; null for a worksheet. */
    default @Nullable Character separator() {
        return null;
    }

    default boolean isHidden() {
        return false;
    }

    /** Whether dates that are stored as numbers count from 1904, as in old Mac workbooks. */
    default boolean countsFrom1904() {
        return false;
    }

    /** Day zero of dates that are stored as numbers. */
    static LocalDate serialEpoch(boolean from1904) {
        return from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    }
}
