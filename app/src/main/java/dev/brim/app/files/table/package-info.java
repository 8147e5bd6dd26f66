/** Finds the table in a file and holds its rows. It knows nothing of what the columns mean. */
@NullMarked
package dev.brim.app.files.table;

import org.jspecify.annotations.NullMarked;
