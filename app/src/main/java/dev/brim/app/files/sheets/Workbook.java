package dev.brim.app.files.sheets;

import java.io.Closeable;
import java.util.List;

/** A file of worksheets. */
interface Workbook extends Closeable {
    List<Sheet> sheets();
}
