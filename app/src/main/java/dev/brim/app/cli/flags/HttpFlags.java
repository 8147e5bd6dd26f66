package dev.brim.app.cli.flags;

import dev.brim.app.api.HttpOptions;
import dev.brim.app.api.Owners;
import dev.brim.app.api.write.FileCommands;
import dev.brim.app.api.write.Writers;
import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.cli.base.Hosting;
import dev.brim.app.client.ServiceClient;
import dev.brim.app.documents.Addresses;
import dev.brim.app.files.lists.AddressFile;
import dev.brim.app.host.Ports;
import dev.brim.app.http.Desk;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.text.BadInputException;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Path;
import org.apache.kafka.streams.state.HostInfo;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the HTTP server. */
public final class HttpFlags {
    static final int DEFAULT_PORT = 8080;
    private static final int MIN_TOKEN_CHARS = 8;

    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            description = "For the desk, the API, the probes and the metrics. Default: 8080.")
    int port = DEFAULT_PORT;

    @Option(
            names = "--http-host",
            paramLabel = "ADDRESS",
            description = "The address to listen on. Any but loopback needs a token. Default: 127.0.0.1.")
    String host = Ports.LOOPBACK;

    @Option(
            names = "--http-advertised-host",
            paramLabel = "NAME",
            description = "Where the other instances reach this one. Default: the address, or this machine's name.")
    @Nullable
    String advertisedHost;

    @Option(
            names = "--http-token",
            paramLabel = "TOKEN",
            description = "Asked for by all but the probes; the same on every instance. Best given as BRIM_HTTP_TOKEN.")
    @Nullable
    String token;

    @Option(
            names = "--http-writers",
            paramLabel = "FILE",
            description =
                    "Turns on writing, from the page and the API. A CSV file with the columns name, token and retailer; * stands for all retailers.")
    @Nullable
    Path writers;

    @Option(
            names = "--addresses",
            paramLabel = "FILE",
            description = "For the documents that the page offers, as for `brim orders`.")
    @Nullable
    Path addresses;

    /** Runs a command for a writer on the page. */
    public static FileCommands fileCommands(BrimCommand command, Cluster cluster, HttpOptions web) {
        ServiceClient service = new ServiceClient(URI.create(Owners.url(web.advertised()) + "/"), web.token());
        return (arguments, writer) -> command.brim().host(arguments, new Hosting(cluster, service, writer));
    }

    public Desk desk(BrimCommand command, Cluster cluster, HttpOptions web) {
        Writers named = writers == null ? Writers.NONE : Writers.read(writers, token);
        named.tokens().forEach(own -> command.brim().settings.secrets().consider("token", own));
        return new Desk(
                named,
                fileCommands(command, cluster, web),
                addresses == null ? Addresses.NONE : AddressFile.read(addresses, FileFlags.none(command)),
                null);
    }

    public HttpOptions options(BrimCommand command) {
        try {
            InetAddress address = InetAddress.getByName(host);
            if (token != null) {
                checkToken(command, token);
            } else if (!address.isLoopbackAddress()) {
                throw new BadInputException(
                        "--http-host " + host
                                + " is not loopback, so it needs a token; set BRIM_HTTP_TOKEN to the same secret on every instance");
            }
            int claimed = Ports.claim(host, port, "--http-port");
            String name = advertisedHost != null
                    ? advertisedHost
                    : address.isAnyLocalAddress() ? InetAddress.getLocalHost().getHostName() : host;
            return new HttpOptions(host, address.isLoopbackAddress(), new HostInfo(name, claimed), token);
        } catch (UnknownHostException e) {
            throw new BadInputException("no address is known for " + e.getMessage()
                    + "; check --http-host, or give --http-advertised-host");
        }
    }

    static void checkToken(BrimCommand command, String token) {
        command.brim().settings.secrets().consider("http-token", token);
        if (!token.matches("[!-~]{" + MIN_TOKEN_CHARS + ",}")) {
            throw new BadInputException(command.sourceOf("--http-token") + " must be at least " + MIN_TOKEN_CHARS
                    + " ASCII characters, without spaces");
        }
    }
}
