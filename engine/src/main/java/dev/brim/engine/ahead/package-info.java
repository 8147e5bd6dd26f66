/**
 * Ordering ahead: the stock that is cheapest for what each item is expected to sell. It joins {@code lookahead}'s
 * plans for the items that are ordered on request.
 *
 * <p>Not API: it can change in any release.
 */
@NullMarked
package dev.brim.engine.ahead;

import org.jspecify.annotations.NullMarked;
