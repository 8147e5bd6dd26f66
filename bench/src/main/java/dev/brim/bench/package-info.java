/** Benchmarks, started by {@code bench/run}. Each measurement has a JVM of its own, and the broker has another. */
@NullMarked
package dev.brim.bench;

import org.jspecify.annotations.NullMarked;
