/**
 * An item's stock, the movements that change it, and where both are kept. It knows no open requests.
 *
 * <p>Not API: it can change in any release.
 */
@NullMarked
package dev.brim.engine.stock;

import org.jspecify.annotations.NullMarked;
