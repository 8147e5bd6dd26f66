/**
 * What a supplier asks: its calendar, lead times, packs, prices and tariff. It knows no book.
 *
 * <p>Not API: it can change in any release.
 */
@NullMarked
package dev.brim.engine.supplier;

import org.jspecify.annotations.NullMarked;
