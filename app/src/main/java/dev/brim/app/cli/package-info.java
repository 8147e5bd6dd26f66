/** The commands, their flags, and the settings behind the flags. A command reads its input, calls one other package, and prints. */
@NullMarked
package dev.brim.app.cli;

import org.jspecify.annotations.NullMarked;
