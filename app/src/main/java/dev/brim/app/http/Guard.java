package dev.brim.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.app.api.HttpOptions;
import dev.brim.app.api.Route;
import dev.brim.app.api.write.Writing;
import dev.brim.app.host.WebServers;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.UnauthorizedResponse;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What every call must pass, and the headers that every answer carries. */
record Guard(HttpOptions options) {
    static final String LIVE = "/health/live";
    static final String READY = "/health/ready";

    void check(Context http) {
        http.header(
                        "Content-Security-Policy",
                        "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'; form-action 'none'")
                .header("X-Content-Type-Options", "nosniff")
                .header("Referrer-Policy", "same-origin")
                .header("Cache-Control", "no-store");
        if (options.isLoopback()) {
            WebServers.requireLoopbackHost(http);
        }
        if (http.req().getMethod().equals("POST") && http.path().startsWith(Route.PREFIX + Writing.COMMANDS)) {
            // Each of these routes asks for a writer, and the token that reads is none.
            return;
        }
        String token = options.token();
        if (token != null
                && !http.path().equals(LIVE)
                && !http.path().equals(READY)
                && !(http.path().equals(Route.PREFIX + Writing.PERMIT) && isBearer(http))
                && !MessageDigest.isEqual(
                        token.getBytes(UTF_8),
                        offered(http.header("Authorization")).getBytes(UTF_8))) {
            // Makes a browser ask for the token, and send it with every call of the page.
            http.header("WWW-Authenticate", "Basic realm=\"Brim: any user name, and the token as password\"");
            throw new UnauthorizedResponse("Send the token as Authorization: Bearer TOKEN");
        }
        if (!http.req().getMethod().equals("GET") && !http.req().getMethod().equals("HEAD")) {
            http.header("Allow", "GET, HEAD");
            throw new HttpResponseException(
                    405, "Only the routes under " + Route.PREFIX + Writing.COMMANDS + " take a POST");
        }
    }

    /** A wrong token gets an answer too, which names nobody. A 401 would make the browser ask for its login again. */
    private static boolean isBearer(Context http) {
        return Objects.requireNonNullElse(http.header("Authorization"), "")
                .regionMatches(true, 0, "Bearer ", 0, "Bearer ".length());
    }

    private static String offered(@Nullable String authorization) {
        String[] words = authorization == null ? new String[0] : authorization.split(" +", 2);
        if (words.length == 2 && words[0].equalsIgnoreCase("Bearer")) {
            return words[1];
        }
        try {
            String login = words.length == 2 && words[0].equalsIgnoreCase("Basic")
                    ? new String(Base64.getDecoder().decode(words[1]), UTF_8)
                    : "";
            return login.substring(login.indexOf(':') + 1);
        } catch (IllegalArgumentException e) {
            return "";
        }
    }
}
