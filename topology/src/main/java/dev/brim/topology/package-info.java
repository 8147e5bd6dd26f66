/**
 * The engine as a Kafka Streams topology: one processor, with its stores, punctuators and dead letters. Start at
 * {@link dev.brim.topology.BrimTopology}.
 */
@NullMarked
package dev.brim.topology;

import org.jspecify.annotations.NullMarked;
