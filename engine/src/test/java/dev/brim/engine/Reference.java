package dev.brim.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rules for one book, read as literally as possible: a list of single units, summed afresh for every question. */
final class Reference {
    private record Unit(String item, String id, long due) {}

    private static final Comparator<String> UTF8 =
            (a, b) -> Arrays.compareUnsigned(a.getBytes(UTF_8), b.getBytes(UTF_8));
    private static final Comparator<Unit> BY_DUE =
            Comparator.comparingLong(Unit::due).thenComparing(Unit::id, UTF8);

    private final BookId book;
    private final TermsTable table;
    private final boolean single;
    private final BigInteger joint;
    private final Map<String, Terms> terms = new HashMap<>();
    private final List<Unit> open = new ArrayList<>();
    private final Map<String, Request> known = new HashMap<>();
    private final Map<String, Long> ordered = new HashMap<>();
    private final List<String> rows = new ArrayList<>();
    private long now;

    private Reference(BookId book, TermsTable table) {
        this.book = book;
        this.table = table;
        single = terms("").policy() == PolicyName.SINGLE_ITEM;
        joint = level(terms("").jointCost());
    }

    static List<String> rows(RandomCase demand) {
        Map<BookId, Reference> books = new HashMap<>();
        for (Request request : demand.requests()) {
            books.computeIfAbsent(request.book(), id -> new Reference(id, demand.terms()))
                    .accept(request);
        }
        books.values().forEach(book -> book.orderBefore(Times.MAX_MILLIS));
        return books.values().stream()
                .flatMap(book -> book.rows.stream())
                .sorted()
                .toList();
    }

    private void accept(Request request) {
        orderBefore(request.arrivalMillis());
        now = request.arrivalMillis();
        Request before = known.get(request.id());
        if (before != null && before.revision() >= request.revision()) {
            return;
        }
        boolean wasOpen = open.removeIf(unit -> unit.id.equals(request.id()));
        Request current = wasOpen ? request.arrivingAt(before.arrivalMillis()) : request;
        known.put(request.id(), current);
        long due = terms(request.item()).dueMillis(current.arrivalMillis(), current.deadlineMillis());
        for (long i = ordered.getOrDefault(request.id(), 0L); i < request.quantity(); i++) {
            open.add(new Unit(request.item(), request.id(), due));
        }
    }

    private void orderBefore(long limit) {
        while (now < limit && triggers(limit - 1)) {
            now = first(this::triggers);
            List<String> mature = items().filter(item -> mature(item, now)).toList();
            if (single) {
                mature.forEach(item -> order(List.of(item)));
            } else {
                order(mature);
            }
        }
    }

    private void order(List<String> mature) {
        Map<List<Object>, Long> taken = new HashMap<>();
        List<String> joined = new ArrayList<>(mature);
        for (Unit unit : units(mature)) {
            if (unit.due <= now) {
                boolean tooLate = !terms(unit.item).isHard()
                        && now - unit.due >= terms(unit.item).maxLateMillis();
                take(unit, tooLate ? Reason.MAX_LATE : Reason.MATURE, taken);
            }
        }
        BigInteger spent = BigInteger.ZERO;
        Map<String, Long> matures = items().filter(item -> !single && !mature.contains(item))
                .collect(Collectors.toMap(item -> item, item -> first(t -> mature(item, t))));
        for (String item : matures.keySet().stream()
                .sorted(Comparator.<String, Long>comparing(matures::get).thenComparing(UTF8))
                .toList()) {
            spent = spent.add(capacity(item));
            if (spent.compareTo(joint.shiftLeft(1)) > 0) {
                break;
            }
            joined.add(item);
            units(List.of(item)).stream()
                    .filter(unit -> unit.due <= now)
                    .forEach(unit -> take(unit, Reason.PREMATURE, taken));
        }
        for (String item : joined) {
            hold(units(List.of(item)), capacity(item), Reason.LOCAL_HOLDING, taken);
        }
        if (!single) {
            List<Unit> rest = new ArrayList<>(units(joined));
            rest.sort(Comparator.comparing(this::rank)
                    .thenComparing(Unit::item, UTF8)
                    .thenComparing(Unit::id, UTF8));
            hold(rest, joint, Reason.GLOBAL_HOLDING, taken);
        }
        taken.forEach((key, count) -> rows.add(
                Demand.row(book, now, ((Unit) key.get(0)).item, ((Unit) key.get(0)).id, count, (Reason) key.get(1))));
    }

    private void hold(List<Unit> units, BigInteger budget, Reason reason, Map<List<Object>, Long> taken) {
        BigInteger spent = BigInteger.ZERO;
        for (Unit unit : units) {
            spent = spent.add(cost(terms(unit.item).holding(), unit.due - now));
            if (spent.compareTo(budget) > 0) {
                return;
            }
            take(unit, reason, taken);
        }
    }

    /** When being late would cost what holding costs now, to 40 places. */
    private BigDecimal rank(Unit unit) {
        Curve backlog = terms(unit.item).backlog();
        BigInteger holding = cost(terms(unit.item).holding(), unit.due - now);
        if (terms(unit.item).isHard() || holding.signum() == 0) {
            return BigDecimal.valueOf(unit.due);
        }
        long above = first(t -> cost(backlog, t - unit.due).compareTo(holding) >= 0);
        BigInteger below = cost(backlog, above - 1 - unit.due);
        return new BigDecimal(holding.subtract(below))
                .divide(new BigDecimal(cost(backlog, above - unit.due).subtract(below)), 40, RoundingMode.DOWN)
                .add(BigDecimal.valueOf(above - 1));
    }

    private void take(Unit unit, Reason reason, Map<List<Object>, Long> taken) {
        open.remove(unit);
        ordered.merge(unit.id, 1L, Long::sum);
        taken.merge(List.of(unit, reason), 1L, Long::sum);
    }

    private boolean triggers(long t) {
        List<String> mature = items().filter(item -> mature(item, t)).toList();
        BigInteger spill = mature.stream()
                .map(item -> cup(item, t).subtract(capacity(item)))
                .reduce(BigInteger.ZERO, BigInteger::add);
        return !mature.isEmpty()
                && (single || mature.stream().anyMatch(item -> forces(item, t)) || spill.compareTo(joint) >= 0);
    }

    private boolean forces(String item, long t) {
        return open.stream()
                .anyMatch(unit ->
                        unit.item.equals(item) && t - unit.due >= terms(item).maxLateMillis());
    }

    private boolean mature(String item, long t) {
        boolean overdue = open.stream().anyMatch(unit -> unit.item.equals(item) && unit.due <= t);
        return forces(item, t) || (overdue && cup(item, t).compareTo(capacity(item)) >= 0);
    }

    private BigInteger cup(String item, long t) {
        return open.stream()
                .filter(unit -> unit.item.equals(item))
                .map(unit -> cost(terms(item).backlog(), t - unit.due))
                .reduce(BigInteger.ZERO, BigInteger::add);
    }

    private BigInteger capacity(String item) {
        return level(terms(item).itemCost()).add(single ? joint : BigInteger.ZERO);
    }

    private long first(LongPredicate holds) {
        long low = now;
        long high = now + 5_000 * Times.DAY_MILLIS;
        while (low < high) {
            long middle = (low + high) / 2;
            if (holds.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    private Stream<String> items() {
        return open.stream().map(Unit::item).distinct().sorted(UTF8);
    }

    private List<Unit> units(List<String> items) {
        return open.stream()
                .filter(unit -> items.contains(unit.item))
                .sorted(BY_DUE)
                .toList();
    }

    private Terms terms(String item) {
        return terms.computeIfAbsent(item, name -> table.resolve(book, name));
    }

    private static BigInteger cost(Curve curve, long span) {
        BigInteger sum = BigInteger.ZERO;
        for (int i = 0; i < curve.steps(); i++) {
            long end = i + 1 < curve.steps() ? Math.min(span, curve.startMillis(i + 1)) : span;
            sum = sum.add(BigInteger.valueOf(Math.max(0, end - curve.startMillis(i)))
                    .multiply(BigInteger.valueOf(curve.rates.rateMicros(i))));
        }
        return sum;
    }

    private static BigInteger level(BigDecimal money) {
        return money.movePointRight(6).toBigIntegerExact().multiply(BigInteger.valueOf(Times.DAY_MILLIS));
    }
}
