package dev.brim.app.host;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.json.JavalinJackson;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** Starts quiet, small web servers. */
public final class WebServers {
    private static final int MAX_THREADS = 32;
    private static final Pattern LOOPBACK_HOST =
            Pattern.compile("(localhost|127(\\.\\d{1,3}){3}|\\[(::1|0(:0){6}:1)])(:\\d+)?", Pattern.CASE_INSENSITIVE);

    private WebServers() {}

    public static Javalin start(String host, int port, Consumer<RoutesConfig> routes) {
        return start(host, port, new ObjectMapper(), routes);
    }

    public static Javalin start(String host, int port, ObjectMapper json, Consumer<RoutesConfig> routes) {
        return Javalin.create(config -> {
                    config.startup.showJavalinBanner = false;
                    config.startup.showOldJavalinVersionWarning = false;
                    config.startup.startupWatcherEnabled = false;
                    config.jetty.threadPool = new QueuedThreadPool(MAX_THREADS, 2);
                    config.jsonMapper(new JavalinJackson(json, false));
                    routes.accept(config.routes);
                })
                .start(host, port);
    }

    /** A page on another site can point its own name at 127.0.0.1, but cannot hide that name from the Host header. */
    public static void requireLoopbackHost(Context http) {
        String host = http.header("Host");
        if (host == null || !LOOPBACK_HOST.matcher(host).matches()) {
            throw new ForbiddenResponse("On loopback, the Host header must be localhost or a loopback address");
        }
    }
}
