/** Reads the lists beside the demand: stock, terms, receipts, events and addresses, and matches them with it. No bad row of theirs is skipped. */
@NullMarked
package dev.brim.app.files.lists;

import org.jspecify.annotations.NullMarked;
