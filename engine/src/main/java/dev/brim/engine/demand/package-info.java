/**
 * What is remembered of demand, as plain counts, and the events that change it. It makes no estimate.
 *
 * <p>Not API: it can change in any release.
 */
@NullMarked
package dev.brim.engine.demand;

import org.jspecify.annotations.NullMarked;
