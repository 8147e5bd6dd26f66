/** Orders that wait for a buyer: what they are, what a buyer can answer, and where they are kept. The book does the waiting.
 *
 * <p>Not API: it can change in any release.
 */
@NullMarked
package dev.brim.engine.proposals;

import org.jspecify.annotations.NullMarked;
