/** Decides which column of an export holds which field of demand, by its header and its values. */
@NullMarked
package dev.brim.app.files.columns;

import org.jspecify.annotations.NullMarked;
