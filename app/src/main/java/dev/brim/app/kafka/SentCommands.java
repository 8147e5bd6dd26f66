package dev.brim.app.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.brim.avro.SetTerms;
import dev.brim.engine.TermsRow;
import dev.brim.topology.intake.Control;
import dev.brim.topology.intake.LiveTerms;
import dev.brim.topology.task.OnceMark;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** What the control topic still holds, whether or not the service has read it yet. What it refused is left out. */
public final class SentCommands {
    /** The last whole list of each retailer. That for every retailer is under the empty name. */
    public final Map<String, List<TermsRow>> terms = new TreeMap<>();

    /** The last supplier that each item was switched to, by retailer and item. */
    public final Map<List<String>, String> switches = new LinkedHashMap<>();

    private final Map<String, List<TermsRow>> staged = new HashMap<>();
    private final Set<List<String>> onceMarks = new HashSet<>();
    private boolean hasHistory;
    private boolean hasLostRecords;

    private SentCommands() {}

    public static SentCommands of(Cluster cluster, Predicate<String> retailers) {
        try (TopicAdmin admin = new TopicAdmin(cluster)) {
            return of(cluster, admin, new Refused(cluster, admin), retailers);
        }
    }

    static SentCommands of(Cluster cluster, TopicAdmin admin, Refused refused, Predicate<String> retailers) {
        SentCommands sent = new SentCommands();
        String topic = cluster.topics().control();
        if (admin.partitions(topic).isPresent()) {
            TopicReader.readToEnd(cluster, topic, record -> {
                String retailer = record.key() == null ? "" : new String(record.key(), UTF_8);
                // Terms for every retailer are in each partition, so one is enough.
                if (retailers.test(retailer)
                        && !refused.has(record)
                        && (!retailer.isEmpty() || record.partition() == 0)) {
                    sent.read(cluster, retailer, record);
                }
            });
            sent.hasLostRecords = admin.hasLostRecords(topic);
        }
        return sent;
    }

    /** If so, a retailer may have live terms that are not among these. */
    public boolean hasLostRecords() {
        return hasLostRecords;
    }

    boolean hasHistory() {
        return hasHistory;
    }

    private void read(Cluster cluster, String retailer, ConsumerRecord<byte[], byte[]> record) {
        Control command = DemandReader.command(cluster, record);
        hasHistory |= command instanceof Control.History;
        if (command instanceof Control.Terms set) {
            String mark = OnceMark.of(record.headers());
            // The service passes over the last part of a list that it has had under the same mark.
            if (mark == null
                    || set.part().getPart() < set.part().getParts()
                    || onceMarks.add(List.of(retailer, mark))) {
                stage(retailer, set.part());
            }
        } else if (command instanceof Control.Switch to) {
            switches.put(List.of(retailer, to.change().getItem()), to.change().getSupplier());
        }
    }

    private void stage(String retailer, SetTerms part) {
        try {
            if (part.getPart() == 1) {
                staged.put(retailer, new ArrayList<>());
            }
            // Kafka may have deleted a list's first parts.
            if (staged.containsKey(retailer)) {
                requireNonNull(staged.get(retailer)).addAll(LiveTerms.rows(retailer, part));
                if (part.getPart() >= part.getParts()) {
                    terms.put(retailer, requireNonNull(staged.remove(retailer)));
                }
            }
        } catch (IllegalArgumentException e) {
            // The service will refuse it, once it has read it.
            staged.remove(retailer);
        }
    }
}
