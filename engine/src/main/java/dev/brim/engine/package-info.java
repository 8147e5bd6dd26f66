/**
 * The ordering rules: books, cups, policies and costs. Plain Java with no I/O and no clock of its own; start at
 * {@link dev.brim.engine.Plan} for a list of requests, or {@link dev.brim.engine.Engine} for a stream of them.
 */
@NullMarked
package dev.brim.engine;

import org.jspecify.annotations.NullMarked;
