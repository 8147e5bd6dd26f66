/**
 * The way from a producer's record to the engine: decoding, commands, and input that must wait its turn.
 *
 * <p>Not API: it can change in any release.
 */
@NullMarked
package dev.brim.topology.intake;

import org.jspecify.annotations.NullMarked;
