/**
 * What a task keeps in its four stores, in which bytes, and the checks that a local copy of them is whole.
 *
 * <p>Not API: it can change in any release.
 */
@NullMarked
package dev.brim.topology.store;

import org.jspecify.annotations.NullMarked;
