/**
 * Ordering ahead: what each item is expected to sell, and the stock that is cheapest for that. It joins
 * {@code lookahead}'s plans for the items that are ordered on request.
 *
 * <p>Not API: it can change in any release.
 */
@NullMarked
package dev.brim.engine.forecast;

import org.jspecify.annotations.NullMarked;
