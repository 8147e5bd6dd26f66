package dev.brim.topology;

import dev.brim.engine.BookId;
import dev.brim.engine.Order;
import dev.brim.engine.PolicyName;
import dev.brim.engine.Reason;
import dev.brim.engine.Request;
import dev.brim.topology.SimCluster.Placed;
import dev.brim.topology.SimContext.Origin;
import dev.brim.topology.store.Keys;
import dev.brim.topology.store.Unpacker;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Judges a simulated run by what was sent and what was committed. It knows nothing of how orders are decided. */
final class SimAuditor {
    /** {@code sentMillis} is the latest time that any clock had shown by then. */
    private record Sent(Request request, Origin origin, long sentMillis, boolean isStray) {}

    private static final class Account {
        final List<Sent> sent = new ArrayList<>();
        long ordered;
    }

    final List<String> findings = new ArrayList<>();

    private final SimCluster cluster;
    private final long maxLateMillis;
    private final Map<String, Account> accounts = new HashMap<>();
    private final Set<Account> waiting = new LinkedHashSet<>();
    private final Set<Origin> refused = new HashSet<>();
    private final Set<Origin> garbage = new HashSet<>();
    private int ordersSeen;
    private int refusalsSeen;

    SimAuditor(SimCluster cluster, long maxLateMillis) {
        this.cluster = cluster;
        this.maxLateMillis = maxLateMillis;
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
        readOutput();
        if (cluster.wallMillis - calmSinceMillis <= patienceMillis) {
            return;
        }
        waiting.removeIf(account -> {
            Sent latest = latest(account);
            if (latest == null || account.ordered >= latest.request().quantity()) {
                return true;
            }
            long waitedMillis = cluster.wallMillis
                    - Math.max(latest.sentMillis(), latest.request().deadlineMillis())
                    - maxLateMillis;
            return waitedMillis > patienceMillis && findings.add("late: " + latest.request() + " by " + waitedMillis);
        });
    }

    /** For the end of a run, when everything has long been due, and then been closed for the retention. */
    void checkEnd(long skewMillis) {
        readOutput();
        checkOrders(skewMillis);
        Set<BookId> books = new HashSet<>();
        for (Account account : accounts.values()) {
            Sent latest = latest(account);
            if (latest != null) {
                books.add(latest.request().book());
                check(account.ordered >= latest.request().quantity(), "lost: " + latest.request());
            }
        }
        check(refused.containsAll(garbage), "lost: a record that could not be read");
        cluster.tasks.forEach(task -> task.mismatches.forEach(mismatch -> findings.add("stopped: " + mismatch)));
        Stream.of(BrimTopology.REQUESTS, BrimTopology.CUPS, BrimTopology.ORDERS)
                .forEach(store -> check(cluster.committed(store).isEmpty(), "left over: entries in " + store));
        cluster.committed(BrimTopology.BOOKS).keySet().forEach(key -> {
            char tag = (char) key.get()[0];
            check(
                    tag == 'b' ? books.contains(Keys.book(Unpacker.key(key, 1))) : "mptn".indexOf(tag) >= 0,
                    "left over: " + key);
        });
    }

    private void readOutput() {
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
            allocations(order).forEach(part -> account(order.book(), part.requestId()).ordered += part.quantity());
        }
    }

    /** No order may take a request past what its revisions allow, of those that the order had to wait for. */
    private void checkOrders(long skewMillis) {
        Set<String> ids = new HashSet<>();
        Map<BookId, Long> lastMillis = new HashMap<>();
        Map<Account, Long> ordered = new HashMap<>();
        for (Placed placed : cluster.placed) {
            Order order = placed.order();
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

    /** What docs/guarantees.md promises to have been read before an order. */
    private static long readBeforeMillis(Placed placed, boolean isStray) {
        if (allocations(placed.order()).anyMatch(part -> part.reason() == Reason.ORDER_NOW)) {
            return 0;
        }
        // Under lookahead, what set the order off need not be in it.
        long triggerMillis = isStray || placed.order().policy() == PolicyName.LOOKAHEAD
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
        return order.lines().stream().flatMap(line -> line.allocations().stream());
    }

    private void check(boolean holds, String finding) {
        if (!holds) {
            findings.add(finding);
        }
    }
}
