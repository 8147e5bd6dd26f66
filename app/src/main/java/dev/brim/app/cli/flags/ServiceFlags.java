package dev.brim.app.cli.flags;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.cli.base.Hosting;
import dev.brim.app.client.ServiceClient;
import dev.brim.app.host.Ports;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where the service's HTTP API is. */
public final class ServiceFlags {
    @Option(
            names = "--service",
            paramLabel = "URL",
            description = "The HTTP address of any instance. Default: http://127.0.0.1:8080, as `brim run` has it.")
    @Nullable
    String url;

    @Option(
            names = "--http-token",
            paramLabel = "TOKEN",
            description = "If the service has one. Best given as BRIM_HTTP_TOKEN.")
    @Nullable
    String token;

    public boolean isGiven() {
        return url != null;
    }

    /** Says so if the service's figures are stale. */
    public ServiceClient connect(BrimCommand command) {
        Hosting hosting = command.brim().hosting;
        if (hosting != null) {
            return hosting.service();
        }
        String address = Objects.requireNonNullElse(url, "http://" + Ports.address(HttpFlags.DEFAULT_PORT));
        command.brim().settings.secrets().consider("service", address);
        if (token != null) {
            HttpFlags.checkToken(command, token);
        }
        ServiceClient client = new ServiceClient(command.parse("--service", address, ServiceFlags::base), token);
        client.obstacle()
                .ifPresent(obstacle -> command.console()
                        .error("Warning: the service cannot order just now, and its figures may be stale: "
                                + obstacle));
        return client;
    }

    private static URI base(String text) {
        try {
            URI base = new URI((text.contains("://") ? text : "http://" + text).replaceFirst("/*(#.*)?$", "/"));
            if (base.getHost() != null && base.getScheme().matches("https?") && base.getQuery() == null) {
                return base;
            }
        } catch (URISyntaxException e) {
            // As for any other text that is no address.
        }
        throw new IllegalArgumentException("is not an address such as http://127.0.0.1:8080");
    }
}
