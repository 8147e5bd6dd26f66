/** The commands about goods: what has come, what will not, and what is on the shelf. */
@NullMarked
package dev.brim.app.cli.goods;

import org.jspecify.annotations.NullMarked;
