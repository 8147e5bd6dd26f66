/** The files beside the demand: terms and stock. Each field has one plain header, and no row is skipped. */
@NullMarked
package dev.brim.app.files.side;

import org.jspecify.annotations.NullMarked;
