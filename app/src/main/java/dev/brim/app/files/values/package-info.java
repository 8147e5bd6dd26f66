/** Reads each number and date in the light of its whole column. */
@NullMarked
package dev.brim.app.files.values;

import org.jspecify.annotations.NullMarked;
