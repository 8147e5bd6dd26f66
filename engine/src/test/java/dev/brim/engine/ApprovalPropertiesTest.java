package dev.brim.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.engine.proposals.Decision;
import dev.brim.engine.proposals.Proposal;
import dev.brim.engine.shop.Counter;
import dev.brim.engine.terms.BookTerms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Approval beside every other term, under every policy. */
class ApprovalPropertiesTest {
    private static final int SEEDS = Integer.getInteger("brim.seeds", Seeds.of(120));

    private static TermsTable terms(RandomShop shop, Random random) {
        List<String> more = new ArrayList<>(List.of(
                "policy="
                        + List.of("cups", "single-item", "lookahead", "lookahead")
                                .get(random.nextInt(4)),
                "unit_load=1"));
        more.add("stock=" + (more.get(0).endsWith("lookahead") ? "ahead" : random.nextInt(3) == 0 ? "off" : "keep"));
        Stream.of("price_breaks=50:0.9; 400:0.8", "max_load=700", "shelf_life=9d", "lost_sale_cost=2", "max_early=3d")
                .filter(term ->
                        random.nextInt(4) == 0 && !(more.contains("stock=off") && term.matches("(lost|shelf).*")))
                .forEach(more::add);
        if (more.contains("max_load=700")) {
            more.add("small_order_fee=25");
        }
        return shop.terms(more.toArray(String[]::new));
    }

    @Test
    void aBuyerWhoAnswersAtOnceBuysWhatBrimWouldHave() {
        for (int seed = 0; seed < SEEDS; seed++) {
            RandomShop shop = RandomShop.of(seed);
            TermsTable terms = terms(shop, new Random(seed * 7_919L));
            assertThat(bought(shop, terms.with(Term.APPROVAL, "always").with(Term.APPROVE_AFTER, "0")))
                    .as("seed %d", seed)
                    .isEqualTo(bought(shop, terms));
        }
    }

    @Test
    void whateverABuyerDoesOnlyWhatWasSeenIsBoughtAndAllDemandIsServed() {
        for (int seed = 0; seed < SEEDS; seed++) {
            RandomShop shop = RandomShop.of(seed);
            Random random = new Random(seed * 7_919L);
            TermsTable terms = terms(shop, random).with(Term.APPROVAL, "always");
            Counter counter = new Counter(Demand.SHOP, terms);
            Map<String, Map<String, Long>> approved = new HashMap<>();
            Map<String, Proposal> seen = new HashMap<>();
            List<Request> sent = new ArrayList<>();
            for (Request request : shop.sales()) {
                counter.request(request);
                sent.add(request);
                int place = sent.size() - 1 - random.nextInt(Math.min(5, sent.size()));
                Request old = sent.get(place);
                if (random.nextInt(8) == 0) {
                    sent.set(
                            place,
                            new Request(
                                    old.book(),
                                    old.id(),
                                    old.item(),
                                    old.quantity() / 2 * random.nextInt(2),
                                    counter.nowMillis,
                                    old.deadlineMillis(),
                                    old.revision() + 1));
                    counter.request(sent.get(place));
                }
                List<Proposal> waiting = counter.engine().proposals(Demand.SHOP);
                for (Proposal proposal : waiting) {
                    assertThat(seen.computeIfAbsent(proposal.id(), id -> proposal))
                            .as("seed %d", seed)
                            .isEqualTo(proposal);
                    assertThat(TermsAuditor.quantities(proposal.order(), terms))
                            .as("seed %d", seed)
                            .noneMatch(finding -> !finding.startsWith("said to fill"));
                }
                if (!waiting.isEmpty() && random.nextInt(6) == 0) {
                    answer(counter, waiting.get(random.nextInt(waiting.size())), random.nextInt(4), approved);
                }
            }
            for (int turn = 0; counter.engine().load().units() > 0; turn++) {
                assertThat(turn).as("seed %d is never served", seed).isLessThan(3_000);
                List<Proposal> waiting = counter.engine().proposals(Demand.SHOP);
                if (waiting.isEmpty()) {
                    counter.runTo(counter.engine().nextWakeMillis());
                } else {
                    answer(counter, waiting.get(0), 3, approved);
                }
            }
            assertThat(counter.ledger.orders.stream()
                            .collect(Collectors.toMap(
                                    Order::id, order -> new Proposal(order, 0, false, 0).quantities(Map.of()))))
                    .as("seed %d", seed)
                    .isEqualTo(approved);
            assertThat(StockAuditor.findings(counter.ledger.orders, counter.ledger.movements))
                    .as("seed %d", seed)
                    .isEmpty();
        }
    }

    @Test
    void aBuyerWhoIsAwayFindsNoMoreProposedThanWouldHaveBeenBought() {
        for (int seed = 0; seed < SEEDS; seed++) {
            RandomShop shop = RandomShop.of(seed);
            TermsTable terms = terms(shop, new Random(seed * 7_919L));
            if (new BookTerms(terms, Demand.SHOP).of("x").losesSales) {
                // The shelves stay empty, so the forecast rightly takes the same sales for a sign of more demand.
                continue;
            }
            Counter away = new Counter(Demand.SHOP, terms.with(Term.APPROVAL, "always"));
            Counter alone = new Counter(Demand.SHOP, terms);
            shop.sales().forEach(away::request);
            shop.sales().forEach(alone::request);
            long minimum = new BookTerms(terms, Demand.SHOP).tariff.minimumMicros() / 800_000;
            assertThat(Shop.bought(away.engine().proposals(Demand.SHOP).stream()
                            .map(Proposal::order)
                            .toList()))
                    .as("seed %d", seed)
                    .isLessThanOrEqualTo(Shop.bought(alone.ledger.orders) * 5 / 4 + minimum + 100);
        }
    }

    private static void answer(
            Counter counter, Proposal proposal, int choice, Map<String, Map<String, Long>> approved) {
        Order.Line first = proposal.order().lines().get(0);
        Map<String, Long> changes = choice == 1
                ? Map.of(first.item(), (first.quantity() + 1) / 2)
                : choice == 2 ? Map.of(first.item(), first.quantity() + 7) : Map.of();
        Decision decision = choice == 0
                ? Decision.rejection(proposal.id(), "", null)
                : Decision.approval(proposal.id(), "", changes, choice < 3);
        counter.command(deliveries -> counter.engine().decide("shop", decision, counter.nowMillis, deliveries.answer));
        assertThat(counter.answer.refusal()).isEmpty();
        if (choice > 0) {
            approved.put(proposal.id(), proposal.quantities(changes));
        }
    }

    private static List<String> bought(RandomShop shop, TermsTable terms) {
        Counter counter = new Counter(Demand.SHOP, terms);
        shop.sales().forEach(counter::request);
        return counter.ledger.orders.stream()
                .map(order -> order.placedAtMillis() + " " + new Proposal(order, 0, false, 0).quantities(Map.of()))
                .toList();
    }
}
