package dev.brim.topology;

import dev.brim.avro.ApproveProposal;
import dev.brim.avro.OrderNow;
import dev.brim.avro.RejectProposal;
import dev.brim.engine.BookId;
import dev.brim.engine.Order;
import dev.brim.engine.PolicyName;
import dev.brim.engine.Request;
import dev.brim.engine.StockMovement;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.proposals.ProposalEvent;
import dev.brim.topology.SimContext.Origin;
import dev.brim.topology.intake.Control;
import dev.brim.topology.task.Author;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A shop in the simulated cluster whose orders need approval. Two buyers answer what they last saw, often both at once
 * and often too late, while customers ask and cancel.
 */
final class SimBuyers {
    static final BookId BOOK = new BookId("careful", "");

    final TermsRow terms;

    private final Random random;
    private final List<String> findings = new ArrayList<>();
    private final List<Request> requests = new ArrayList<>();
    private final Map<String, Map<String, Long>> proposed = new LinkedHashMap<>();
    private final Map<String, ProposalEvent> ended = new HashMap<>();
    private final Map<String, Long> served = new HashMap<>();

    /** By proposal and buyer, what each approval that was sent asked for. */
    private final Map<List<String>, Map<String, Long>> asked = new HashMap<>();

    private final Set<String> placed = new HashSet<>();
    private final Set<String> closing = new HashSet<>();
    private final boolean approvesItself;
    private SimCluster cluster;
    private int answers;

    SimBuyers(long seed) {
        random = new Random(seed * 31 + 7);
        approvesItself = random.nextInt(3) == 0;
        terms = new TermsRow(
                BOOK.retailer(),
                "",
                "",
                Map.of(
                        Term.APPROVAL,
                        "always",
                        Term.APPROVE_AFTER,
                        approvesItself ? "4s" : "never",
                        Term.POLICY,
                        List.of(PolicyName.values()).get(random.nextInt(3)).label(),
                        Term.PACK_SIZE,
                        "" + (1 + random.nextInt(3)),
                        Term.MAX_QUANTITY,
                        random.nextBoolean() ? "none" : "12"),
                "test");
    }

    void join(SimCluster joined) {
        cluster = joined;
        cluster.listeners.add(this::saw);
    }

    void step() {
        int choice = random.nextInt(24);
        if (choice < 3) {
            requests.add(new Request(
                    BOOK,
                    "c" + requests.size(),
                    "item" + random.nextInt(2),
                    1 + random.nextInt(9),
                    cluster.wallMillis,
                    cluster.wallMillis + random.nextInt(2_000),
                    0));
            cluster.send(requests.get(requests.size() - 1));
        } else if (choice == 3 && !requests.isEmpty()) {
            int place = requests.size() - 1 - random.nextInt(Math.min(3, requests.size()));
            Request old = requests.get(place);
            if (Math.abs(cluster.wallMillis - old.arrivalMillis()) < 10_000) {
                requests.set(
                        place,
                        new Request(BOOK, old.id(), old.item(), 0, old.arrivalMillis(), old.deadlineMillis(), 1));
                cluster.send(requests.get(place));
            }
        } else if (choice == 4 && !proposed.isEmpty()) {
            String id = List.copyOf(proposed.keySet())
                    .get(proposed.size() - 1 - random.nextInt(Math.min(2, proposed.size())));
            IntStream.rangeClosed(0, random.nextInt(2)).forEach(buyer -> answer(id, random.nextInt(4)));
        }
    }

    /** For the end of a run: approves what waits, once. */
    void finish() {
        proposed.keySet().stream()
                .filter(id -> !ended.containsKey(id) && closing.add(id))
                .forEach(id -> answer(id, 3));
    }

    List<String> findings() {
        ended.values().stream()
                .filter(event -> event.kind() == ProposalEvent.Kind.APPROVED && !placed.contains(event.proposalId()))
                .forEach(event -> findings.add("lost: " + event));
        proposed.keySet().stream()
                .filter(id -> !ended.containsKey(id))
                .forEach(id -> findings.add("never ended: " + id));
        requests.stream()
                .filter(request ->
                        request.revision() == 0 && served.getOrDefault(request.id(), 0L) != request.quantity())
                .forEach(request ->
                        findings.add("lost or doubled: " + request + " has had " + served.get(request.id())));
        return findings;
    }

    /** A cut would hold its units for a day, which no run lasts. So that buyer also asks for the rest at once. */
    private void answer(String id, int choice) {
        String by = "buyer" + answers++;
        Map.Entry<String, Long> first = proposed.get(id).entrySet().iterator().next();
        Map<String, Long> changes = choice == 1
                ? Map.of(first.getKey(), (first.getValue() + 1) / 2)
                : choice == 2 ? Map.of(first.getKey(), first.getValue() + 6) : Map.of();
        if (choice == 0) {
            send(by, new Control.Reject(new RejectProposal(id, Instant.ofEpochMilli(cluster.wallMillis + 3_000))));
        } else {
            asked.put(List.of(id, by), changes);
            send(by, new Control.Approve(new ApproveProposal(id, changes, choice < 3)));
        }
        if (choice == 1) {
            send(by, new Control.Order(new OrderNow(null, Instant.ofEpochMilli(cluster.wallMillis))));
        }
    }

    private void send(String by, Control command) {
        Origin origin = cluster.write(
                Topics.DEFAULT.control(),
                cluster.owner(BOOK.retailer()),
                BOOK.retailer(),
                Rig.control(command.toRecord()),
                cluster.wallMillis);
        Author.addTo(
                cluster.log(origin.topic(), origin.partition())
                        .get((int) origin.offset())
                        .record()
                        .headers(),
                by);
    }

    private void saw(Object output) {
        if (output instanceof ProposalEvent event && event.kind() == ProposalEvent.Kind.PROPOSED) {
            Map<String, Long> lines = new TreeMap<>();
            event.lines().forEach(line -> lines.put(line.item(), line.proposed()));
            check(proposed.put(event.proposalId(), lines) == null, "proposed twice: " + event);
        } else if (output instanceof ProposalEvent event) {
            check(
                    proposed.containsKey(event.proposalId()) && ended.put(event.proposalId(), event) == null,
                    "answered twice: " + event);
        } else if (output instanceof Order order && order.book().equals(BOOK)) {
            sawOrder(order);
        } else if (output instanceof StockMovement moved
                && moved.book().equals(BOOK)
                && !moved.requestId().isEmpty()) {
            served.merge(moved.requestId(), -moved.units(), Long::sum);
        }
    }

    private void sawOrder(Order order) {
        check(placed.add(order.id()), "doubled: " + order);
        ProposalEvent answer = ended.get(order.id());
        Map<String, Long> changes = answer == null || answer.kind() != ProposalEvent.Kind.APPROVED
                ? null
                : approvesItself && answer.by().equals("approve_after")
                        ? Map.of()
                        : asked.get(List.of(order.id(), answer.by()));
        if (changes == null) {
            findings.add("bought unasked: " + order);
            return;
        }
        Map<String, Long> wanted = new TreeMap<>(proposed.get(order.id()));
        wanted.putAll(changes);
        check(
                wanted.equals(order.lines().stream().collect(Collectors.toMap(Order.Line::item, Order.Line::quantity))),
                "not what was seen: " + order);
        order.lines()
                .forEach(line ->
                        line.allocations().forEach(part -> served.merge(part.requestId(), part.quantity(), Long::sum)));
    }

    private void check(boolean holds, String finding) {
        if (!holds) {
            findings.add(finding);
        }
    }
}
