/** The command {@code check}, which takes a shop from its own files to settings and terms that it can start with. */
@NullMarked
package dev.brim.app.cli.start;

import org.jspecify.annotations.NullMarked;
