package dev.brim.app.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.DeadLetter;
import dev.brim.app.kafka.EventReader;
import dev.brim.app.kafka.OrderReader;
import dev.brim.app.kafka.StockReader;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.kafka.TopicReader;
import dev.brim.avro.DemandRequest;
import dev.brim.avro.OrderAllocation;
import dev.brim.avro.OrderLine;
import dev.brim.avro.ReplenishmentOrder;
import dev.brim.engine.StockAuditor;
import dev.brim.engine.StockMovement;
import dev.brim.topology.BrimTopology;
import dev.brim.topology.DeadLetters;
import dev.brim.topology.StoredBooks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueStore;

/**
 * Checks that every accepted unit is in exactly one committed order, or drawn once from stock, or cancelled, or still
 * open, and that stock balances. It knows the input, the output topics and the open requests, and nothing of how orders
 * are decided.
 */
public final class Auditor {
    private record Id(String retailer, String request) {}

    private static final class Account {
        DemandRequest latest;
        long most;

        /** What it can stand in for. */
        long missing;

        long ordered;
        long open;
    }

    private final Cluster cluster;
    private final List<String> findings = new ArrayList<>();
    private final Set<String> refused = new HashSet<>();
    private final Map<Id, Account> accounts = new HashMap<>();

    private Auditor(Cluster cluster) {
        this.cluster = cluster;
    }

    /** What is lost or doubled. The service must have read all its input, and be stopped or idle. */
    public static List<String> findings(Cluster cluster, String applicationId) {
        String changelog = changelog(applicationId);
        boolean hasStock;
        try (TopicAdmin admin = new TopicAdmin(cluster)) {
            hasStock = admin.partitions(cluster.stockTopic()).isPresent();
            Child.until(
                    "no open transaction",
                    () -> Stream.of(cluster.topics().orders(), cluster.topics().deadLetters(), changelog)
                                    .noneMatch(admin::hasOpenTransaction)
                            && !(hasStock && admin.hasOpenTransaction(cluster.stockTopic())));
        }
        Auditor auditor = new Auditor(cluster);
        auditor.readDeadLetters();
        auditor.readDemand();
        auditor.readOrders();
        auditor.readLosses();
        if (hasStock) {
            auditor.readStock();
        }
        auditor.readOpenRequests(changelog);
        auditor.balance();
        return auditor.findings;
    }

    /** How many requests are open, as far as the changelog has been committed. */
    public static long openRequests(Cluster cluster, String applicationId) {
        Auditor auditor = new Auditor(cluster);
        auditor.readOpenRequests(changelog(applicationId));
        return auditor.accounts.size();
    }

    public static String changelog(String applicationId) {
        return applicationId + "-" + BrimTopology.CUPS + "-changelog";
    }

    private void readDeadLetters() {
        TopicReader.readToEnd(cluster, cluster.topics().deadLetters(), record -> {
            DeadLetter letter = new DeadLetter(record);
            String origin = letter.header(DeadLetters.TOPIC) + "/" + letter.header(DeadLetters.PARTITION) + "/"
                    + letter.header(DeadLetters.OFFSET);
            if (!refused.add(origin)) {
                findings.add("doubled: the dead letter for " + origin);
            }
        });
    }

    private void readDemand() {
        TopicReader.readToEnd(cluster, cluster.topics().demand(), record -> {
            String origin = record.topic() + "/" + record.partition() + "/" + record.offset();
            if (refused.contains(origin)) {
                return;
            }
            try {
                DemandRequest request = cluster.serdes()
                        .demand()
                        .deserializer()
                        .deserialize(record.topic(), record.headers(), record.value());
                Account account = account(new String(record.key(), UTF_8), request.getRequestId());
                account.most = Math.max(account.most, request.getQuantity());
                if (account.latest == null || request.getRevision() > account.latest.getRevision()) {
                    account.latest = request;
                }
            } catch (RuntimeException e) {
                findings.add("lost: " + origin + " is unreadable and has no dead letter");
            }
        });
    }

    private void readOrders() {
        Map<String, Set<Integer>> missingParts = new HashMap<>();
        TopicReader.readToEnd(cluster, cluster.topics().orders(), record -> {
            ReplenishmentOrder order = cluster.serdes()
                    .orders()
                    .deserializer()
                    .deserialize(record.topic(), record.headers(), record.value());
            Set<Integer> missing = missingParts.computeIfAbsent(
                    order.getOrderId(),
                    id -> IntStream.rangeClosed(1, order.getParts()).boxed().collect(Collectors.toSet()));
            if (!missing.remove(order.getPart())) {
                findings.add("doubled: order " + order.getOrderId() + ", part " + order.getPart());
            }
            for (OrderLine line : order.getLines()) {
                if (line.getQuantity()
                        != line.getAllocations().stream()
                                .mapToLong(OrderAllocation::getQuantity)
                                .sum()) {
                    findings.add("wrong: a line of order " + order.getOrderId() + " is not the sum of its allocations");
                }
                for (OrderAllocation allocation : line.getAllocations()) {
                    if (allocation.getRequestId().isEmpty()) {
                        continue;
                    }
                    Account account = account(order.getRetailer(), allocation.getRequestId());
                    account.ordered += allocation.getQuantity();
                    if (account.latest != null
                            && !(account.latest.getItem().equals(line.getItem())
                                    && account.latest.getSupplier().equals(order.getSupplier()))) {
                        findings.add("wrong: " + allocation.getRequestId()
                                + " is ordered as another item or from another supplier");
                    }
                }
            }
        });
        missingParts.forEach(
                (id, missing) -> missing.forEach(part -> findings.add("lost: order " + id + ", part " + part)));
    }

    private void readLosses() {
        EventReader.forEach(
                cluster,
                event -> event.requests()
                        .forEach(loss -> account(event.book().retailer(), loss.standInId()).missing += loss.units()));
    }

    /** A draw serves a request as an order does, and what a request gives back no longer serves it. */
    private void readStock() {
        List<StockMovement> movements = new ArrayList<>();
        StockReader.forEach(cluster, movements::add);
        if (!movements.isEmpty()) {
            findings.addAll(StockAuditor.findings(OrderReader.readAll(cluster), movements));
        }
        movements.stream()
                .filter(moved -> !moved.requestId().isEmpty())
                .forEach(moved -> account(moved.book().retailer(), moved.requestId()).ordered -= moved.units());
    }

    private void readOpenRequests(String changelog) {
        InMemoryKeyValueStore store = new InMemoryKeyValueStore("cups");
        TopicReader.readToEnd(cluster, changelog, record -> store.put(Bytes.wrap(record.key()), record.value()));
        new StoredBooks(name -> store)
                .forEachOpenBook((book, open) ->
                        open.forEach(request -> account(book.retailer(), request.id()).open += request.units()));
    }

    /** Units ordered before a revision lowered the quantity stay ordered, so only the highest quantity bounds them. */
    private void balance() {
        accounts.forEach((id, account) -> {
            long wanted = account.latest == null ? 0 : account.latest.getQuantity();
            String figures = id.retailer() + "/" + id.request() + " wants " + wanted + ", ordered " + account.ordered
                    + ", open " + account.open;
            if (account.missing > 0) {
                // The service revises a stand-in by itself, so only the missing units bound it.
                if (account.ordered + account.open > account.missing + account.most) {
                    findings.add("doubled: " + figures);
                }
            } else if (account.ordered + account.open < wanted) {
                findings.add("lost: " + figures);
            } else if (account.ordered > account.most || account.open > Math.max(0, wanted - account.ordered)) {
                findings.add("doubled: " + figures);
            }
        });
    }

    private Account account(String retailer, String request) {
        return accounts.computeIfAbsent(new Id(retailer, request), id -> new Account());
    }
}
