/**
 * What each item is expected to sell, from what is remembered of it. It knows no costs and no orders.
 *
 * <p>Not API: it can change in any release.
 */
@NullMarked
package dev.brim.engine.forecast;

import org.jspecify.annotations.NullMarked;
