/**
 * The policy that plans: its reviews, the scenarios that they try, and the history that those come from.
 *
 * <p>Not API: it can change in any release.
 */
@NullMarked
package dev.brim.engine.lookahead;

import org.jspecify.annotations.NullMarked;
