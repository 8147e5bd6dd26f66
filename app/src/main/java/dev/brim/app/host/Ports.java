package dev.brim.app.host;

import dev.brim.app.text.BadInputException;
import dev.brim.app.text.FailureException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** Ports on the loopback address. */
public final class Ports {
    public static final String LOOPBACK = "127.0.0.1";

    private Ports() {}

    public static String address(int port) {
        return LOOPBACK + ":" + port;
    }

    public static int free() {
        return claim(LOOPBACK, 0, "a port");
    }

    /** The port if it is free, or any free one for 0. */
    public static int claim(String host, int port, String flag) {
        if (port < 0 || port > 65_535) {
            throw new BadInputException(flag + " " + port + " is outside 0 to 65535");
        }
        try (ServerSocket socket = new ServerSocket()) {
            socket.setReuseAddress(true);
            socket.bind(new InetSocketAddress(host, port));
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new FailureException(
                    "cannot listen on " + host + ":" + port + " (" + e.getMessage()
                            + "); stop what uses it, or choose another with " + flag,
                    e);
        }
    }
}
