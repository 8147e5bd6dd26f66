/** A real Kafka broker and a small schema registry in this process, on loopback. They are for development only. */
@NullMarked
package dev.brim.app.local;

import org.jspecify.annotations.NullMarked;
