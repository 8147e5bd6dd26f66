package dev.brim.engine.book;

import dev.brim.engine.BookId;
import dev.brim.engine.BookState;
import dev.brim.engine.Limits;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Order;
import dev.brim.engine.PastRequest;
import dev.brim.engine.Reason;
import dev.brim.engine.Request;
import dev.brim.engine.StockMovement;
import dev.brim.engine.Times;
import dev.brim.engine.demand.Memory;
import dev.brim.engine.forecast.Forecast;
import dev.brim.engine.proposals.Decision;
import dev.brim.engine.proposals.Pending;
import dev.brim.engine.stock.Ages;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.terms.BookTerms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A copy of a book, which is played forward while its items sell, and their goods come, as they are expected to. */
public final class Rehearsal {
    /** What the ids of the expected sales begin with. */
    private static final String EXPECTED = "brim-expected-";

    /** An item that is ordered ahead, and what has become of its expected sales so far. */
    public static final class Seller {
        public final String name;
        private final Forecast forecast;
        private long told;
        private long shortUnits;
        private long runsOutMillis = Times.NEVER;

        private Seller(String name, Forecast forecast) {
            this.name = name;
            this.forecast = forecast;
        }

        /** The units that found the shelf empty. */
        public long shortUnits() {
            return shortUnits;
        }

        /** When the first of them did, or {@link Times#NEVER}. */
        public long runsOutMillis() {
            return runsOutMillis;
        }
    }

    public final Book book;
    public final Usage usage = new Usage();
    private final MemoryLedger ledger;
    private final Admission admission;
    private @Nullable List<Seller> sellers;
    private long soldUntilMillis;
    private long requests;

    public Rehearsal(
            BookId id,
            BookTerms terms,
            BookState state,
            List<PastRequest> history,
            List<OpenRequest> open,
            Stocked stocked,
            long nowMillis,
            Function<OpenBook, Policy> policies) {
        ledger = over(stocked);
        ledger.lines().noteLeadTimes(id, stocked.leadTimes());
        ledger.save(id, state);
        ledger.proposals().save(id, Pending.NONE, stocked.pending());
        stocked.memories().forEach((item, own) -> ledger.demand().remember(id, item, Memory.NONE, own));
        ledger.demand().setEvents(stocked.events());
        history.forEach(past -> ledger.observe(id, past));
        admission = new Admission(ledger, Limits.NONE, usage);
        book = new Book(id, terms, ledger, usage, policies);
        book.restore(open);
        book.advance(nowMillis);
        soldUntilMillis = book.clockMillis();
    }

    /** Places the proposals that wait, as they are. */
    public void approveAll() {
        book.waitingProposals()
                .forEach(proposal ->
                        book.proposals.approve(proposal, Decision.approval(proposal.id(), "", Map.of(), true)));
    }

    /** None while the book waits for a request before it looks at its stock. */
    public List<Seller> sellers() {
        if (sellers == null) {
            OpenBook view = book.view();
            boolean isWatched = view.pace().outlook().nextMillis() != Times.NEVER;
            List<SoldItem> items = isWatched ? view.soldItems() : List.of();
            List<Forecast> forecasts =
                    isWatched ? view.forecasts(book.clockMillis()).items() : List.of();
            if (isWatched) {
                book.stockroom().sold.forecaster().freeze(items, book.clockMillis());
            }
            sellers = IntStream.range(0, items.size())
                    .filter(at ->
                            items.get(at).isForecast() && forecasts.get(at).isProven())
                    .mapToObj(at -> new Seller(items.get(at).name, forecasts.get(at)))
                    .toList();
        }
        return sellers;
    }

    /**
     * Does the next thing that is due by a moment. Returns false if there is none.
     *
     * @param sellsUntilMillis after this, no more sales are expected
     */
    public boolean step(long untilMillis, long sellsUntilMillis) {
        long millis = Math.min(book.nextWakeMillis(), untilMillis);
        long lastMillis = Math.min(Times.MAX_MILLIS, sellsUntilMillis);
        if (!sellers().isEmpty() && soldUntilMillis < Math.min(millis, lastMillis)) {
            sellUntil(Math.min(Math.min(millis, lastMillis), soldUntilMillis + Times.DAY_MILLIS));
        } else if (millis == book.nextWakeMillis() && millis != Times.NEVER) {
            book.wake(millis, millis);
        } else {
            return false;
        }
        return true;
    }

    public int orderCount() {
        return ledger.orders.size();
    }

    /** What they hold for expected sales is for stock, as nobody has asked for it yet. */
    public List<Order> orders() {
        return ledger.orders.stream()
                .map(order -> requests == 0
                        ? order
                        : order.with(order.lines().stream()
                                .map(line -> asForecast(line, order.placedAtMillis()))
                                .toList()))
                .toList();
    }

    public List<StockMovement> movements() {
        return List.copyOf(ledger.movements);
    }

    public long unitsForSale(String item, long millis) {
        return Ages.unitsForSaleAt(book.stockroom().shelfOf(item), book.termsOf(item), millis);
    }

    /** What sells before a moment finds the shelf as it was, and what sells at it finds the deliveries of that moment. */
    private void sellUntil(long millis) {
        for (Seller seller : sellers()) {
            book.stockroom().moveAsItIs(seller.name, book.clockMillis(), stock -> stock.assumeArrivals(millis));
        }
        boolean expiresThen = book.stockroom().nextExpiryMillis() <= millis;
        for (Seller seller : sellers()) {
            sell(seller, seller.forecast.before(millis), millis - 1, expiresThen ? millis - 1 : millis);
        }
        for (Seller seller : sellers()) {
            sell(seller, seller.forecast.before(millis + 1), millis, millis);
        }
        soldUntilMillis = millis;
    }

    private void sell(Seller seller, double expectedSoFar, long seenMillis, long atMillis) {
        long wanted = Math.min(Request.MAX_QUANTITY, Math.round(expectedSoFar) - seller.told);
        if (wanted <= 0) {
            return;
        }
        seller.told += wanted;
        long there = Math.min(wanted, unitsForSale(seller.name, seenMillis));
        seller.shortUnits += wanted - there;
        seller.runsOutMillis = there < wanted ? Math.min(seller.runsOutMillis, atMillis) : seller.runsOutMillis;
        long units = book.termsOf(seller.name).losesSales ? there : wanted;
        if (units > 0) {
            Request sale = new Request(book.id, EXPECTED + requests++, seller.name, units, atMillis, atMillis, 0);
            admission.apply(book, sale, null, atMillis, atMillis);
        }
    }

    private static Order.Line asForecast(Order.Line line, long placedMillis) {
        Predicate<Order.Allocation> isExpected =
                part -> part.requestId().startsWith(EXPECTED) || part.reason() == Reason.FORECAST;
        long units = line.allocations().stream()
                .filter(isExpected)
                .mapToLong(Order.Allocation::quantity)
                .sum();
        List<Order.Allocation> parts = new ArrayList<>(
                line.allocations().stream().filter(isExpected.negate()).toList());
        if (units > 0) {
            boolean hasSurplus = !parts.isEmpty() && parts.get(parts.size() - 1).reason() == Reason.SURPLUS;
            parts.add(
                    parts.size() - (hasSurplus ? 1 : 0),
                    new Order.Allocation("", units, placedMillis, Reason.FORECAST));
        }
        return line.with(parts);
    }

    private static MemoryLedger over(Stocked stored) {
        return new MemoryLedger() {
            @Override
            public Shelf shelf(BookId book, String item) {
                Shelf moved = super.shelf(book, item);
                return moved.movements() > 0 ? moved : stored.shelves().apply(item);
            }

            @Override
            public void forEachShelf(BookId book, BiConsumer<String, Shelf> visitor) {
                stored.everyShelf().accept(visitor);
                super.forEachShelf(book, visitor);
            }
        };
    }
}
