/** The process and the root command. The others are in the rooms; each reads its input, calls one other package, and prints. */
@NullMarked
package dev.brim.app.cli;

import org.jspecify.annotations.NullMarked;
