/**
 * The life of an order's lines: when each is expected, what came, and what a person can therefore see on the shelf. It
 * knows no open requests.
 *
 * <p>Not API: it can change in any release.
 */
@NullMarked
package dev.brim.engine.orders;

import org.jspecify.annotations.NullMarked;
