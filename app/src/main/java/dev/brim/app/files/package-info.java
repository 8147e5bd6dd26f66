/**
 * Demand and terms files, as people save them. One reader finds the table in a text file or a workbook, and reads
 * each number and date in the light of its whole column.
 */
@NullMarked
package dev.brim.app.files;

import org.jspecify.annotations.NullMarked;
