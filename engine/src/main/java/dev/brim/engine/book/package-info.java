/**
 * A book, its cups, and the order that is being drafted. Only the book changes anything, and it names no policy.
 *
 * <p>Not API: it can change in any release.
 */
@NullMarked
package dev.brim.engine.book;

import org.jspecify.annotations.NullMarked;
