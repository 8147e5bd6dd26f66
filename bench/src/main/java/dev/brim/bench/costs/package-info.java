/** Measures what the policies cost on cases that are cut from public data. */
@NullMarked
package dev.brim.bench.costs;

import org.jspecify.annotations.NullMarked;
