/** Brim as a client of a Kafka cluster: its topics, what is sent to and read from them, and what to tell the user when that fails. */
@NullMarked
package dev.brim.app.kafka;

import org.jspecify.annotations.NullMarked;
