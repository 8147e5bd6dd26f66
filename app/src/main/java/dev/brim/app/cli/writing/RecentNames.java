package dev.brim.app.cli.writing;

import dev.brim.app.files.lists.Catalogue;
import dev.brim.app.files.lists.Mismatch;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.DemandReader;
import dev.brim.app.kafka.TopicReader;
import dev.brim.app.text.FailureException;
import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import dev.brim.serde.RegistryUnavailableException;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.kafka.common.errors.AuthorizationException;

/** The retailers, suppliers and items that have lately had demand. A list is matched with them, and a mistyped name told. */
public final class RecentNames {
    private static final long RECORDS = 20_000;

    private RecentNames() {}

    /** Nothing is read, and no connection is made, until a name is asked for. */
    public static Catalogue of(Supplier<Cluster> connection, Predicate<String> isWanted) {
        return Catalogue.partial(() -> {
            Cluster cluster = connection.get();
            Set<Catalogue.Item> found = new LinkedHashSet<>();
            try {
                TopicReader.readFrom(cluster, cluster.topics().demand(), (partition, end) -> end - RECORDS, record -> {
                    Request request = DemandReader.request(cluster, record);
                    if (request != null
                            && request.quantity() > 0
                            && isWanted.test(request.book().retailer())) {
                        found.add(new Catalogue.Item(request.book(), request.item()));
                    }
                });
            } catch (AuthorizationException | FailureException | RegistryUnavailableException e) {
                // The topic is missing, or not for this user to read. The command does not need it.
            }
            return found;
        });
    }

    /** For a name that differs from a known one only in case, accents, spacing or punctuation. */
    public static List<String> warnings(Collection<Catalogue.Item> named, Catalogue recent) {
        return Mismatch.nearMiss(named, recent).map(miss -> "recent demand has another spelling, and " + miss).stream()
                .toList();
    }

    public static List<String> warningsOfRetailers(Collection<String> retailers, Catalogue recent) {
        return warnings(
                retailers.stream()
                        .map(retailer -> new Catalogue.Item(new BookId(retailer, ""), ""))
                        .toList(),
                recent);
    }
}
