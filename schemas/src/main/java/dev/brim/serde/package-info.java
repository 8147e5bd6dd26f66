/**
 * Serdes for the records in {@code dev.brim.avro}. They speak Confluent's wire format and REST API, and take
 * Confluent's setting names.
 */
@NullMarked
package dev.brim.serde;

import org.jspecify.annotations.NullMarked;
