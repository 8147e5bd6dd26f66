/** The commands that show a service's books, orders and costs, and change nothing. */
@NullMarked
package dev.brim.app.cli.looking;

import org.jspecify.annotations.NullMarked;
