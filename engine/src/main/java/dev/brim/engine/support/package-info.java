/**
 * Exact numbers, rates and heaps. Nothing here knows of books or orders.
 *
 * <p>Not API: it can change in any release.
 */
@NullMarked
package dev.brim.engine.support;

import org.jspecify.annotations.NullMarked;
