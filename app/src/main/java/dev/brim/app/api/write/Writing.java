package dev.brim.app.api.write;

import dev.brim.app.api.Route;
import dev.brim.app.api.answers.WriteAnswers;
import dev.brim.app.api.answers.WriteAnswers.Decided;
import dev.brim.app.client.ServiceClient;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.Diagnosis;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.FailureException;
import dev.brim.engine.Names;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.ServiceUnavailableResponse;
import io.javalin.http.UnauthorizedResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.function.BiFunction;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Every route that writes, and what each call to one must pass. */
public final class Writing {
    /** A writer's token opens this route too, which says whose it is. */
    public static final String PERMIT = "writer";

    /** What the paths of the routes that write begin with. */
    public static final String COMMANDS = "commands/";

    private static final int MAX_BYTES = 1 << 20;
    private static final int MAX_FILE_BYTES = 4 << 20;

    /** Each write holds one of the server's threads, and some need a second to read. */
    private static final int MOST_AT_ONCE = 8;

    private final List<Route> routes = new ArrayList<>();
    private final Semaphore room = new Semaphore(MOST_AT_ONCE);
    private final Cluster cluster;
    private final Writers writers;

    /** {@code service} asks this instance. */
    public Writing(Cluster cluster, Writers writers, ServiceClient service, FileCommands files) {
        this.cluster = cluster;
        this.writers = writers;
        Corrections corrections = new Corrections(service);
        routes.add(new Route(PERMIT, null, WriteAnswers.Permit.class, http -> http.json(permit(writers.of(http)))));
        add("approve", Bodies.Approve.class, DailyWrites::approve);
        add("reject", Bodies.Reject.class, DailyWrites::reject);
        add("sales", Bodies.Sales.class, DailyWrites::sales);
        add("receive", Bodies.Receive.class, DailyWrites::receive);
        add("expect", Bodies.Expect.class, DailyWrites::expect);
        add("count", Bodies.Count.class, DailyWrites::count);
        add("adjust", Bodies.Adjust.class, DailyWrites::adjust);
        add("order-now", Bodies.OrderAtOnce.class, DailyWrites::orderNow);
        add("amend", Bodies.Amend.class, corrections::amend);
        add("terms", Bodies.ChangeTerms.class, corrections::terms);
        add("event", Bodies.ChangeEvent.class, corrections::event);
        add("file", Bodies.SendFile.class, new FileWrites(files)::send);
    }

    public List<Route> routes() {
        return List.copyOf(routes);
    }

    private WriteAnswers.Permit permit(@Nullable Writer writer) {
        return new WriteAnswers.Permit(
                !writers.isOff(),
                writer == null ? null : writer.name(),
                writer == null || writer.retailers() == null
                        ? null
                        : writer.retailers().stream().sorted(Names.ORDER).toList());
    }

    private <T extends Bodies.Body> void add(String name, Class<T> type, BiFunction<T, Dispatch, Decided> write) {
        routes.add(new Route(COMMANDS + name, type, Decided.class, http -> {
            Writer writer = writerOf(http);
            if (!room.tryAcquire()) {
                throw new ServiceUnavailableResponse("Busy with other writes; nothing was sent, so try again shortly");
            }
            try {
                T body = BodyReader.read(http, type, type == Bodies.SendFile.class ? MAX_FILE_BYTES : MAX_BYTES);
                Decided decided = write.apply(body, new Dispatch(cluster, writer, body));
                http.status(decided.error() != null ? 409 : decided.outcome().equals("pending") ? 202 : 200)
                        .json(decided);
            } catch (IllegalArgumentException | BadInputException e) {
                throw new BadRequestResponse(String.valueOf(e.getMessage()));
            } catch (KafkaException | FailureException e) {
                Exception understood = Objects.requireNonNullElse(Diagnosis.of(e, cluster.bootstrapServers()), e);
                throw new ServiceUnavailableResponse(
                        "It may or may not have gone in, so send it again with the same id: "
                                + understood.getMessage());
            } finally {
                room.release();
            }
        }));
    }

    private Writer writerOf(Context http) {
        if (writers.isOff()) {
            throw new ForbiddenResponse("Writing is off; start the service with --http-writers");
        }
        if (isFromAnotherSite(http)) {
            throw new ForbiddenResponse("A page on another site may not write");
        }
        Writer writer = writers.of(http);
        if (writer == null) {
            http.header("WWW-Authenticate", "Bearer");
            throw new UnauthorizedResponse("Send a writer's token as Authorization: Bearer TOKEN");
        }
        return writer;
    }

    /** Over plain HTTP a browser says only where its page is from. A program says neither. */
    private static boolean isFromAnotherSite(Context http) {
        String site = http.header("Sec-Fetch-Site");
        String origin = http.header("Origin");
        return site != null
                ? !site.equals("same-origin")
                : origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(http.header("Host"));
    }
}
