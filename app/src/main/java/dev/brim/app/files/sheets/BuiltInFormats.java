package dev.brim.app.files.sheets;

import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.jspecify.annotations.Nullable;

/** The number formats that Excel's files name by a number alone. */
final class BuiltInFormats {
    private BuiltInFormats() {}

    /** Those of East Asian editions depend on the reader's language, but are dates or times in all. */
    static @Nullable String of(int id) {
        if (id == 32 || id == 33) {
            return "h:mm";
        }
        return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? "yyyy-mm-dd" : BuiltinFormats.getBuiltinFormat(id);
    }
}
