package dev.brim.topology;

import dev.brim.engine.BookId;
import dev.brim.engine.Demand;
import dev.brim.engine.Order;
import dev.brim.engine.PolicyName;
import dev.brim.engine.Reason;
import dev.brim.engine.Request;
import dev.brim.engine.StockAuditor;
import dev.brim.engine.StockMovement;
import dev.brim.engine.shop.Grocer;
import dev.brim.topology.SimCluster.Placed;
import dev.brim.topology.SimContext.Origin;
import dev.brim.topology.store.Keys;
import dev.brim.topology.store.codec.Unpacker;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Judges a simulated run by what was sent and what was committed. It knows nothing of how orders are decided. */
final class SimAuditor {
    private static final Set<BookId> AUDITED_ELSEWHERE = Stream.concat(
                    Grocer.BOOKS.stream(), Stream.of(SimDairy.BOOK, SimBuyers.BOOK))
            .collect(Collectors.toSet());

    /** {@code sentMillis} is the latest time that any clock had shown by then. */
    private record Sent(Request request, Origin origin, long sentMillis, boolean isStray) {}

    private static final class Account {
        final List<Sent> sent = new ArrayList<>();

        /** From orders and stock, less what it gave back. */
        long served;
    }

    final List<String> findings = new ArrayList<>();

    /** How many different adjustments of stock were sent. */
    int adjustments;

    private final SimCluster cluster;
    private final SimSuppliers suppliers;
    private final Map<String, Account> accounts = new HashMap<>();
    private final Set<Account> waiting = new LinkedHashSet<>();
    private final Set<Origin> refused = new HashSet<>();
    private final Set<Origin> garbage = new HashSet<>();
    private int ordersSeen;
    private int movementsSeen;
    private int refusalsSeen;

    SimAuditor(SimCluster cluster, SimSuppliers suppliers) {
        this.cluster = cluster;
        this.suppliers = suppliers;
    }

    void sent(Request request, Origin origin, long sentMillis) {
        Account account = account(request.book(), request.id());
        account.sent.add(new Sent(
                request,
                origin,
                sentMillis,
                origin.partition() != cluster.owner(request.book().retailer())));
        waiting.add(account);
    }

    void sentGarbage(Origin origin) {
        garbage.add(origin);
    }

    /** Nothing may be overdue for longer than the patience, counted from when the cluster was last disturbed. */
    void checkWaits(long calmSinceMillis, long patienceMillis) {
        readOutput(cluster.lagMillis == 0
                && cluster.recordsPerStep > 100
                && cluster.wallMillis - calmSinceMillis > 2 * SimSuppliers.GAP_MILLIS
                && patienceMillis < 10_000);
        // The supplier may close just as the cluster has caught up.
        long gapMillis = suppliers.hasGaps ? SimSuppliers.GAP_MILLIS : 0;
        if (cluster.wallMillis - calmSinceMillis <= patienceMillis + gapMillis) {
            return;
        }
        waiting.removeIf(account -> {
            Sent latest = latest(account);
            if (latest == null || account.served >= latest.request().quantity()) {
                return true;
            }
            long waitedMillis = cluster.wallMillis
                    - Math.max(latest.sentMillis(), latest.request().deadlineMillis())
                    - SimUsers.MAX_LATE_MILLIS
                    - gapMillis;
            return waitedMillis > patienceMillis && findings.add("late: " + latest.request() + " by " + waitedMillis);
        });
    }

    /** For the end of a run, when everything has long been due, and then been closed for the retention. */
    void checkEnd(long skewMillis) {
        readOutput(false);
        checkOrders(skewMillis);
        List<StockMovement> movements =
                cluster.moved.stream().map(SimCluster.Moved::movement).toList();
        findings.addAll(StockAuditor.findings(cluster.orders(), movements));
        check(
                movements.stream()
                                .filter(moved -> moved.kind() == StockMovement.Kind.ADJUSTMENT
                                        && !AUDITED_ELSEWHERE.contains(moved.book()))
                                .count()
                        == adjustments,
                "lost or doubled: an adjustment of stock");
        Set<BookId> books = new HashSet<>(AUDITED_ELSEWHERE);
        for (Account account : accounts.values()) {
            Sent latest = latest(account);
            if (latest != null) {
                books.add(latest.request().book());
                check(account.served >= latest.request().quantity(), "lost: " + latest.request());
                check(
                        accepted(account).anyMatch(sent -> sent.request().quantity() >= account.served),
                        "doubled: " + latest.request());
            }
        }
        check(refused.containsAll(garbage), "lost: a record that could not be read");
        cluster.tasks.forEach(task -> task.mismatches.forEach(mismatch -> findings.add("stopped: " + mismatch)));
        // A clock that steps back into Sunday has the mill deliver a day later, and its order is kept until then.
        boolean isOnWay = cluster.orders().stream()
                .flatMap(SimAuditor::allocations)
                .anyMatch(part -> part.dueMillis() < Demand.START && suppliers.countsWorkingDays());
        Stream.of(BrimTopology.REQUESTS, BrimTopology.CUPS, BrimTopology.ORDERS)
                .filter(store -> !isOnWay || store.equals(BrimTopology.CUPS))
                .forEach(store -> check(
                        cluster.committed(store).keySet().stream()
                                .allMatch(key ->
                                        store.equals(BrimTopology.ORDERS) && "akdjwP".indexOf(key.get()[0]) >= 0),
                        "left over: entries in " + store));
        // The history of requests, and its marks, outlast the retention by two years.
        cluster.committed(BrimTopology.BOOKS).keySet().forEach(key -> {
            char tag = (char) key.get()[0];
            check(
                    tag == 'b' ? books.contains(Keys.book(Unpacker.key(key, 1))) : "mptnrchiyz".indexOf(tag) >= 0,
                    "left over: " + key);
        });
    }

    private void readOutput(boolean isCalm) {
        while (refusalsSeen < cluster.refused.size()) {
            SimCluster.Refused letter = cluster.refused.get(refusalsSeen++);
            check(refused.add(letter.origin()), "doubled: " + letter);
            check(
                    garbage.contains(letter.origin())
                            || letter.cause().equals("OVER_LIMIT")
                            || letter.origin().topic().equals(Topics.DEFAULT.control()),
                    "refused: " + letter);
        }
        while (ordersSeen < cluster.placed.size()) {
            Order order = cluster.placed.get(ordersSeen++).order();
            allocations(order).forEach(part -> account(order.book(), part.requestId()).served += part.quantity());
            if (order.book().supplier().equals(SimSuppliers.MILL)) {
                findings.addAll(suppliers.findings(order, isCalm));
            }
        }
        while (movementsSeen < cluster.moved.size()) {
            StockMovement moved = cluster.moved.get(movementsSeen++).movement();
            if (!moved.requestId().isEmpty()) {
                account(moved.book(), moved.requestId()).served -= moved.units();
            }
        }
    }

    /** No order may take a request past what its revisions allow, of those that the order had to wait for. */
    private void checkOrders(long skewMillis) {
        Set<String> ids = new HashSet<>();
        Map<BookId, Long> lastMillis = new HashMap<>();
        Map<Account, Long> ordered = new HashMap<>();
        Queue<SimCluster.Moved> moves = new ArrayDeque<>(cluster.moved);
        for (Placed placed : cluster.placed) {
            Order order = placed.order();
            while (!moves.isEmpty() && moves.element().afterOrders() <= ids.size()) {
                StockMovement moved = moves.remove().movement();
                ordered.merge(account(moved.book(), moved.requestId()), -moved.units(), Long::sum);
            }
            check(ids.add(order.id()), "doubled: order " + order.id());
            check(
                    lastMillis.merge(order.book(), order.placedAtMillis(), Math::max) == order.placedAtMillis(),
                    "dated before an earlier one: " + order);
            allocations(order).forEach(part -> {
                Account account = account(order.book(), part.requestId());
                int read = accepted(account)
                        .filter(sent -> sent.sentMillis() + skewMillis < readBeforeMillis(placed, sent.isStray()))
                        .mapToInt(sent -> sent.request().revision())
                        .max()
                        .orElse(0);
                long total = ordered.merge(account, part.quantity(), Long::sum);
                check(
                        accepted(account)
                                .anyMatch(sent -> sent.request().revision() >= read
                                        && sent.request().quantity() >= total),
                        "too many: " + total + " of " + part.requestId() + " after revision " + read);
            });
        }
    }

    /** What docs/engineers/guarantees.md promises to have been read before an order. */
    private long readBeforeMillis(Placed placed, boolean isStray) {
        if (allocations(placed.order()).anyMatch(part -> part.reason() == Reason.ORDER_NOW)) {
            return 0;
        }
        // Under lookahead, what set the order off need not be in it. Before a gap, it need not be due yet.
        long triggerMillis = isStray
                        || placed.order().policy() == PolicyName.LOOKAHEAD
                        || (suppliers.hasGaps
                                && placed.order().book().supplier().equals(SimSuppliers.MILL))
                ? 0
                : allocations(placed.order())
                        .mapToLong(Order.Allocation::dueMillis)
                        .min()
                        .orElseThrow();
        return Math.max(placed.freshSinceMillis(), triggerMillis);
    }

    private Stream<Sent> accepted(Account account) {
        return account.sent.stream().filter(sent -> !refused.contains(sent.origin()));
    }

    private Sent latest(Account account) {
        return accepted(account)
                .max(Comparator.comparingInt((Sent sent) -> sent.request().revision())
                        .thenComparingLong(Sent::sentMillis))
                .orElse(null);
    }

    private Account account(BookId book, String id) {
        return accounts.computeIfAbsent(book + id, unused -> new Account());
    }

    private static Stream<Order.Allocation> allocations(Order order) {
        // The requests of the grocer and of the buyers have auditors of their own.
        return order.lines().stream()
                .flatMap(line -> line.allocations().stream())
                .filter(part -> !part.requestId().isEmpty()
                        && !Grocer.BOOKS.contains(order.book())
                        && !order.book().equals(SimBuyers.BOOK));
    }

    private void check(boolean holds, String finding) {
        if (!holds) {
            findings.add(finding);
        }
    }
}
