package dev.brim.app.cli.writing;

import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.DemandReader;
import dev.brim.app.kafka.TopicReader;
import dev.brim.app.text.FailureException;
import dev.brim.app.text.Text;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;

/** The retailers that have lately sent demand, by which a mistyped name can be told. */
public final class RecentRetailers {
    private static final long RECORDS = 20_000;

    /** Each unknown name is held against every known one. */
    private static final int MOST_CHECKED = 200;

    private final Cluster cluster;
    private @Nullable Set<String> names;

    public RecentRetailers(Cluster cluster) {
        this.cluster = cluster;
    }

    /** For a name that differs from a known one only in case, accents or spacing. */
    public Optional<String> warning(String retailer) {
        return names().contains(retailer)
                ? Optional.empty()
                : Text.sameButForSpelling(retailer, names())
                        .map(meant -> "no recent demand is for " + Text.quote(retailer)
                                + ", and names must be exact; did you mean " + Text.quote(meant) + "?");
    }

    public List<String> warnings(Collection<String> retailers) {
        return retailers.stream()
                .filter(retailer -> !retailer.isEmpty())
                .limit(MOST_CHECKED)
                .flatMap(retailer -> warning(retailer).stream())
                .toList();
    }

    public Set<String> names() {
        if (names == null) {
            Set<String> found = new TreeSet<>();
            try {
                TopicReader.readFrom(
                        cluster,
                        cluster.topics().demand(),
                        (partition, end) -> end - RECORDS,
                        record -> found.add(DemandReader.retailer(cluster, record)));
            } catch (AuthorizationException | FailureException e) {
                // The topic is missing, or not for this user to read. The command does not need it.
            }
            names = found;
        }
        return names;
    }
}
