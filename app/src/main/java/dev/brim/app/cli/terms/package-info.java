/** The commands for live terms. */
@NullMarked
package dev.brim.app.cli.terms;

import org.jspecify.annotations.NullMarked;
