/** The commands that need no running service, and spend no money. */
@NullMarked
package dev.brim.app.cli.offline;

import org.jspecify.annotations.NullMarked;
