/**
 * The terms in force, as the engine counts them: costs, calendars, packs and minimums. It knows no book.
 *
 * <p>Not API: it can change in any release.
 */
@NullMarked
package dev.brim.engine.supplier;

import org.jspecify.annotations.NullMarked;
