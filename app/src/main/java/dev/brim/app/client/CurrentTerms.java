package dev.brim.app.client;

import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.SentCommands;
import dev.brim.app.text.FailureException;
import dev.brim.engine.Names;
import dev.brim.engine.TermsRow;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the live terms. The control topic comes first, as it also has those that the service has yet to read. The
 * service is asked only for what the topic cannot tell.
 */
public final class CurrentTerms {
    private CurrentTerms() {}

    /**
     * The rows of some retailers or, given null, of all. Those that name no retailer are under the empty name.
     *
     * @throws FailureException if neither can tell; its message continues a sentence
     */
    public static Map<String, List<TermsRow>> of(
            @Nullable Collection<String> retailers, Cluster cluster, Supplier<ServiceClient> service) {
        return of(retailers, cluster, service, sent -> {});
    }

    /** The same, and shows what else the topic has, if it may be read. */
    public static Map<String, List<TermsRow>> of(
            @Nullable Collection<String> retailers,
            Cluster cluster,
            Supplier<ServiceClient> service,
            Consumer<SentCommands> others) {
        Map<String, List<TermsRow>> terms = new TreeMap<>(Names.ORDER);
        String why;
        try {
            SentCommands sent = SentCommands.of(cluster, retailer -> retailers == null || retailers.contains(retailer));
            terms.putAll(sent.terms);
            others.accept(sent);
            if (!sent.hasLostRecords() || (retailers != null && terms.keySet().containsAll(retailers))) {
                return terms;
            }
            why = "Kafka has deleted old records of " + cluster.topics().control();
        } catch (AuthorizationException e) {
            why = "this user may not read " + cluster.topics().control() + " and "
                    + cluster.topics().deadLetters();
        }
        try {
            ServiceClient client = service.get();
            (retailers == null ? client.retailersWithLiveTerms() : retailers)
                    .forEach(retailer -> terms.computeIfAbsent(retailer, client::liveTerms));
            return terms;
        } catch (FailureException e) {
            throw new FailureException("the live terms are not known, as " + why + ", and " + e.getMessage(), e);
        }
    }
}
