/**
 * Whatever a task writes to a topic: orders, dead letters, and its messages to other tasks.
 *
 * <p>Not API: it can change in any release.
 */
@NullMarked
package dev.brim.topology.output;

import org.jspecify.annotations.NullMarked;
