/** The read-only HTTP side of the service: probes, metrics, the API and the live page. It reads the stores and never the engine's heap. */
@NullMarked
package dev.brim.app.http;

import org.jspecify.annotations.NullMarked;
