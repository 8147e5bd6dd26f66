/** Turns the rows of an export into requests and returns. */
@NullMarked
package dev.brim.app.files.demand;

import org.jspecify.annotations.NullMarked;
