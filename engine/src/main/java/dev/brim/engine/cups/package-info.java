/**
 * The paper: Algorithm 2 and Algorithm 1. Each reads a book and proposes an order.
 *
 * <p>Not API: it can change in any release.
 */
@NullMarked
package dev.brim.engine.cups;

import org.jspecify.annotations.NullMarked;
