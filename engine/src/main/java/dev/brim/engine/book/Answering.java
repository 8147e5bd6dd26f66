package dev.brim.engine.book;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.Ledger;
import dev.brim.engine.Times;
import dev.brim.engine.orders.Answer;
import dev.brim.engine.proposals.Decision;
import dev.brim.engine.proposals.Proposal;
import dev.brim.engine.proposals.ProposalEvent;
import dev.brim.engine.proposals.ProposalLedger;
import dev.brim.engine.proposals.Quote;
import dev.brim.engine.proposals.Series;
import dev.brim.engine.stock.StockLedger;
import dev.brim.engine.terms.StockRule;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Carries out a buyer's answer to a proposal. The first answer counts, and any other is told so. */
public final class Answering {
    private static final int MOST_NAMED = 5;

    private final String retailer;
    private final Decision decision;
    private final Ledger ledger;
    private final Answer answer;

    public Answering(String retailer, Decision decision, Ledger ledger, Answer answer) {
        this.retailer = retailer;
        this.decision = decision;
        this.ledger = ledger;
        this.answer = answer;
    }

    public void apply(Deliveries.Books books, long nowMillis) {
        Series series = series();
        if (series == null || !series.has(decision.proposalId())) {
            answer.refuse(
                    "the service does not remember proposal " + decision.proposalId() + " of " + Answer.quote(retailer)
                            + ". It is mistyped, another service's, or ended longer ago than the retention");
        } else if (series.state() != ProposalEvent.Kind.PROPOSED) {
            tellOf(series);
        } else {
            books.change(series.book(), nowMillis, this::apply);
        }
    }

    private void apply(Book book) {
        book.proposals.review();
        Proposal proposal = book.proposals.pending().waiting().stream()
                .filter(own -> own.id().equals(decision.proposalId()))
                .findFirst()
                .orElse(null);
        if (proposal == null) {
            tellOf(requireNonNull(series()));
        } else if (decision.approves()) {
            approve(book, proposal);
        } else if (decision.untilMillis() != null && decision.untilMillis() <= book.clockMillis()) {
            answer.refuse(Instant.ofEpochMilli(decision.untilMillis())
                    + " has passed, so the same would be proposed again at once");
        } else {
            ProposalEvent event = book.proposals.reject(proposal, decision);
            answer.changed();
            answer.note(
                    "Rejected " + proposal.id() + ". Its units are open again, and the book proposes nothing before "
                            + second(event.untilMillis()) + ".");
        }
    }

    private void approve(Book book, Proposal proposal) {
        Map<String, Long> before = proposal.quantities(Map.of());
        Map<String, Long> after = proposal.quantities(decision.quantities());
        Quote quote = Quote.at(book.clockMillis(), after, book.terms());
        List<String> raised = after.keySet().stream()
                .filter(item -> after.getOrDefault(item, 0L) > before.getOrDefault(item, 0L))
                .toList();
        String objection = objection(
                before, after, quote, raised.stream().anyMatch(item -> book.termsOf(item).stock != StockRule.OFF));
        if (objection != null) {
            answer.refuse(proposal.id() + " was not approved, and still waits: " + objection);
            return;
        }
        raised.forEach(item -> warnOfRaise(book, item, before.containsKey(item)));
        ProposalEvent event = book.proposals.approve(proposal, decision);
        answer.changed();
        answer.note("Placed order " + proposal.id() + ": "
                + Answer.units(
                        after.values().stream().mapToLong(Long::longValue).sum())
                + (quote.value() == null ? "" : ", worth " + quote.value().setScale(2, RoundingMode.HALF_UP)) + ".");
        if (event.untilMillis() != Times.NEVER) {
            answer.note("What was cut is not proposed again before " + second(event.untilMillis()) + ".");
        }
        if (!quote.objections().isEmpty()) {
            answer.note("Against the supplier's terms: " + named(quote.objections()) + ".");
        }
    }

    private @Nullable String objection(
            Map<String, Long> before, Map<String, Long> after, Quote quote, boolean addsStock) {
        for (String item : decision.quantities().keySet()) {
            if (!before.containsKey(item) && !after.containsKey(item)) {
                return "it has no item " + Answer.quote(item) + " to leave out";
            }
        }
        String whyNoStock = StockLedger.of(ledger).whyNoStock();
        if (addsStock && whyNoStock != null) {
            return "added units become stock, and " + whyNoStock;
        }
        if (after.isEmpty()) {
            return "nothing would be left of it, so reject it instead";
        }
        return quote.objections().isEmpty() || decision.forces()
                ? null
                : named(quote.objections()) + ". Force overrides the supplier's terms";
    }

    private void warnOfRaise(Book book, String item, boolean wasProposed) {
        if (book.termsOf(item).stock == StockRule.OFF) {
            answer.warn(Answer.quote(item) + " has stock set to off, so Brim forgets the added units.");
        } else if (!wasProposed
                && book.openCups().of(item) == null
                && book.stockroom().shelfOf(item).movements() == 0
                && !book.terms().hasOwn(item)) {
            answer.warn(
                    Answer.quote(item)
                            + " has no terms, stock or open request in this book. If the name is wrong, tell the supplier, and reopen its line.");
        }
    }

    private void tellOf(Series series) {
        String id = decision.proposalId();
        if (!id.equals(series.latestId())) {
            answer.refuse("proposal " + id + " was replaced by " + series.latestId() + ", which " + series.describe());
        } else if (series.gist().equals(decision.gist())) {
            answer.unchanged();
            answer.note("Proposal " + id + " " + series.describe() + ". This second answer has changed nothing.");
        } else {
            answer.refuse("proposal " + id + " " + series.describe()
                    + (series.gist().isEmpty() ? "" : ", and that first answer stands"));
        }
    }

    private @Nullable Series series() {
        return ProposalLedger.of(ledger).series(retailer, Proposal.seriesOf(decision.proposalId()));
    }

    private static String named(List<String> objections) {
        return String.join("; ", objections.subList(0, Math.min(objections.size(), MOST_NAMED)))
                + (objections.size() > MOST_NAMED ? "; and " + (objections.size() - MOST_NAMED) + " more" : "");
    }

    private static Instant second(long millis) {
        return Instant.ofEpochSecond(millis / 1_000);
    }
}
