/**
 * The two clocks, and the ticks by which a task learns how far its input has been read.
 *
 * <p>Not API: it can change in any release.
 */
@NullMarked
package dev.brim.topology.clock;

import org.jspecify.annotations.NullMarked;
