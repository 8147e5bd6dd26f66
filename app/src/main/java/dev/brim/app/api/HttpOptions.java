package dev.brim.app.api;

import org.apache.kafka.streams.state.HostInfo;
import org.jspecify.annotations.Nullable;

/**
 * Where the HTTP server listens, and what it asks of a caller.
 *
 * @param advertised the name and port at which other instances reach it
 */
public record HttpOptions(
        String host,
        boolean isLoopback,
        HostInfo advertised,
        @Nullable String token) {
    @Override
    public String toString() {
        return host + ":" + advertised.port();
    }
}
