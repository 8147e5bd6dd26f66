/** Opens a file in any of the formats that Brim takes, as rows of cells. Nothing here knows what the cells mean. */
@NullMarked
package dev.brim.app.files.sheets;

import org.jspecify.annotations.NullMarked;
