/** The ways to raise an order to the supplier's minimum, and the choice between them. Not API: it can change in any release. */
@NullMarked
package dev.brim.engine.minimum;

import org.jspecify.annotations.NullMarked;
