package dev.brim.engine;

import static dev.brim.engine.Demand.rows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded demand under every mix of the supplier's terms. */
class SupplierPropertiesTest {
    private static final int SEEDS = Integer.getInteger("brim.seeds", Seeds.of(150));
    private static final String FOR_BREAK = "units for a price break";
    private static final String FURTHER_ORDER = "two orders at one moment";

    @ParameterizedTest
    @EnumSource
    void everyOrderKeepsEveryTermAndEveryUnitIsAccountedFor(PolicyName policy) {
        assertThat(audit((demand, seed) -> demand.under(policy)))
                .contains(Reason.TOP_UP, Reason.SURPLUS, StockMovement.Kind.DRAW, StockMovement.Kind.CANCELLATION);
    }

    @Test
    void soItIsWhenOrderingAhead() {
        assertThat(audit(RandomCase::ahead)).contains(Reason.FORECAST, Reason.SURPLUS, StockMovement.Kind.FORECAST);
    }

    @ParameterizedTest
    @EnumSource
    void andWithBreaksLoadsAndLimits(PolicyName policy) {
        // A further order is rare among these small requests.
        assertThat(audit(
                        Math.max(150, SEEDS),
                        (demand, seed) -> demand.limited(seed).under(policy)))
                .contains(FOR_BREAK, FURTHER_ORDER);
    }

    @Test
    void andWithThoseWhenOrderingAhead() {
        assertThat(audit((demand, seed) -> demand.limited(seed).ahead(seed)))
                .contains(FOR_BREAK, FURTHER_ORDER, Reason.FORECAST);
    }

    /** Only packs and a hard minimum may take the stock past {@code max_stock}, and a break must save something. */
    private static void auditStockAndSavings(Plan plan, TermsTable terms, int seed) {
        for (Order order : plan.orders()) {
            BookTerms book = new BookTerms(terms, order.book());
            for (Order.Line line : order.lines()) {
                LineDetails.Break reached = line.details().priceBreak();
                if (reached != null) {
                    assertThat(reached.saving()).as("seed %d", seed).isPositive();
                    assertThat(reached.quantity()).as("seed %d", seed).isLessThanOrEqualTo(line.quantity());
                }
                long requested = line.allocations().stream()
                        .filter(part -> !part.requestId().isEmpty())
                        .mapToLong(Order.Allocation::quantity)
                        .sum();
                ItemTerms own = book.of(line.item());
                if (line.quantity() > own.packs.roundUp(requested) && !book.tariff.hasHardMinimum()) {
                    assertThat(plan.movements())
                            .as("seed %d: %s", seed, order)
                            .filteredOn(moved -> moved.orderId().equals(order.id())
                                    && moved.requestId().isEmpty()
                                    && moved.item().equals(line.item()))
                            .allMatch(moved -> moved.balance() <= own.space.maxUnits());
                }
            }
        }
    }

    private static Set<Object> audit(BiFunction<RandomCase, Integer, RandomCase> variant) {
        return audit(SEEDS, variant);
    }

    /** Returns the reasons and the kinds of movement that came up. */
    private static Set<Object> audit(int seeds, BiFunction<RandomCase, Integer, RandomCase> variant) {
        Set<Object> seen = new HashSet<>();
        for (int seed = 0; seed < seeds; seed++) {
            RandomCase demand = variant.apply(RandomCase.rich(seed, 2, 40).supplied(seed), seed);
            Plan plan = demand.plan();
            List<String> findings = new ArrayList<>(StockAuditor.findings(plan.orders(), plan.movements()));
            Map<String, Long> served = new HashMap<>();
            Set<List<Object>> moments = new HashSet<>();
            auditStockAndSavings(plan, demand.terms(), seed);
            for (Order order : plan.orders()) {
                findings.addAll(TermsAuditor.quantities(order, demand.terms()));
                findings.addAll(TermsAuditor.times(order, demand.terms()));
                if (!moments.add(List.of(order.book(), order.placedAtMillis()))) {
                    seen.add(FURTHER_ORDER);
                }
                for (Order.Line line : order.lines()) {
                    line.allocations().forEach(part -> served.merge(part.requestId(), part.quantity(), Long::sum));
                    line.allocations().forEach(part -> seen.add(part.reason()));
                    if (line.details().priceBreak() != null) {
                        seen.add(FOR_BREAK);
                    }
                    boolean isKept = plan.movements().stream()
                            .anyMatch(moved -> moved.orderId().equals(order.id())
                                    && moved.requestId().isEmpty()
                                    && moved.item().equals(line.item()));
                    assertThat(isKept)
                            .isEqualTo(line.allocations().stream()
                                            .anyMatch(part -> part.requestId().isEmpty())
                                    && !demand.terms()
                                            .find(order.book(), line.item(), Term.STOCK)
                                            .value()
                                            .equals("off"));
                }
            }
            plan.movements().forEach(moved -> served.merge(moved.requestId(), -moved.units(), Long::sum));
            plan.movements().forEach(moved -> seen.add(moved.kind()));

            assertThat(findings).as("seed %d", seed).isEmpty();
            assertThat(plan.openUnits()).as("seed %d", seed).isZero();
            for (List<Request> versions : demand.requests().stream()
                    .collect(Collectors.groupingBy(Request::id))
                    .values()) {
                Request last = versions.get(versions.size() - 1);
                boolean keeps = demand.terms()
                        .find(last.book(), last.item(), Term.STOCK)
                        .value()
                        .matches("keep|ahead");
                assertThat(served.getOrDefault(last.id(), 0L))
                        .as("seed %d: %s", seed, versions)
                        .isBetween(
                                last.quantity(),
                                keeps
                                        ? last.quantity()
                                        : versions.stream()
                                                .mapToLong(Request::quantity)
                                                .max()
                                                .orElseThrow());
            }
        }
        return seen;
    }

    @ParameterizedTest
    @EnumSource
    void aLimitOnLatenessYieldsOnlyToTheCalendar(PolicyName policy) {
        for (int seed = 0; seed < 2 * SEEDS; seed++) {
            RandomCase supplied =
                    RandomCase.plain(seed, 1, 4, 30).supplied(seed).under(policy);
            RandomCase demand = seed % 2 == 0 ? supplied : supplied.limited(seed);
            // With stock, an urgent request can take the place of one whose order time has passed.
            TermsTable terms = demand.terms()
                    .with(Term.MAX_LATE, "30h")
                    .with(demand.requests().stream()
                            .map(request -> new TermsRow("", "", request.item(), Map.of(Term.STOCK, "off"), "test"))
                            .toList());
            Map<String, Request> byId =
                    demand.requests().stream().collect(Collectors.toMap(Request::id, request -> request));
            for (Order order : Plan.of(demand.requests(), terms).orders()) {
                for (Order.Allocation part : order.lines().stream()
                        .flatMap(line -> line.allocations().stream())
                        .toList()) {
                    Request request = byId.get(part.requestId());
                    if (request != null) {
                        assertThat(order.placedAtMillis())
                                .as("seed %d: %s", seed, request)
                                .isBetween(
                                        request.arrivalMillis(),
                                        Math.max(
                                                part.dueMillis()
                                                        + terms.resolve(order.book(), request.item())
                                                                .maxLateMillis(),
                                                TermsAuditor.firstAllowed(
                                                        terms, order.book(), request.arrivalMillis())));
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CUPS", "SINGLE_ITEM"})
    void coveredUnitsPourNothingAndAreDrawnWhenDue(PolicyName policy) {
        for (int seed = 0; seed < SEEDS; seed++) {
            RandomCase rich = RandomCase.rich(seed, 1, 40).under(policy);
            Map<String, Request> known = new TreeMap<>(Names.ORDER);
            rich.requests().forEach(request -> known.putIfAbsent(request.id(), request.arrivingAt(Demand.START)));
            ToLongFunction<Request> due = request -> rich.terms()
                    .resolve(request.book(), request.item())
                    .dueMillis(Demand.START, request.deadlineMillis());
            Random random = new Random(seed);
            Map<String, Long> stock = new TreeMap<>();
            known.values().forEach(request -> stock.put(request.item(), random.nextLong(30)));
            BookId book = rich.requests().get(0).book();
            List<StockEntry> opening = stock.entrySet().stream()
                    .map(item -> new StockEntry(book, item.getKey(), item.getValue()))
                    .toList();
            List<Request> net = new ArrayList<>();
            List<String> draws = new ArrayList<>();
            for (Request r : known.values().stream()
                    .sorted(Comparator.comparingLong(due))
                    .toList()) {
                long covered = Math.min(r.quantity(), stock.get(r.item()));
                stock.merge(r.item(), -covered, Long::sum);
                net.add(new Request(
                        book, r.id(), r.item(), r.quantity() - covered, Demand.START, r.deadlineMillis(), 0));
                if (covered > 0) {
                    draws.add(r.id() + " " + covered + " " + due.applyAsLong(r));
                }
            }

            Plan plan = Plan.of(List.copyOf(known.values()), rich.terms(), opening, done -> {});
            assertThat(rows(plan.orders()))
                    .as("seed %d", seed)
                    .isEqualTo(rows(Plan.of(net, rich.terms()).orders()));
            assertThat(plan.movements().stream()
                            .filter(moved -> moved.kind() == StockMovement.Kind.DRAW)
                            .map(moved -> moved.requestId() + " " + -moved.units() + " " + moved.atMillis()))
                    .as("seed %d", seed)
                    .containsExactlyInAnyOrderElementsOf(draws);
        }
    }
}
