/** Opens a file of any kind, and settles which of its rows count: totals, blanks that repeat, filters and hidden rows. */
@NullMarked
package dev.brim.app.files.rows;

import org.jspecify.annotations.NullMarked;
