/** The commands with which a buyer sends and corrects demand and orders. */
@NullMarked
package dev.brim.app.cli.buyer;

import org.jspecify.annotations.NullMarked;
