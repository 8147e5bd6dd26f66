package dev.brim.engine.book;

import dev.brim.engine.BookId;
import dev.brim.engine.BookState;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Ledger;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Order;
import dev.brim.engine.PastRequest;
import dev.brim.engine.Request;
import dev.brim.engine.StockMovement;
import dev.brim.engine.demand.DemandLedger;
import dev.brim.engine.demand.MemoryDemand;
import dev.brim.engine.orders.LineLedger;
import dev.brim.engine.orders.MemoryLines;
import dev.brim.engine.orders.OrderEvent;
import dev.brim.engine.proposals.MemoryProposals;
import dev.brim.engine.proposals.ProposalLedger;
import dev.brim.engine.stock.Claim;
import dev.brim.engine.stock.Draws;
import dev.brim.engine.stock.Sales;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.stock.StockLedger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A ledger for one run: it keeps ids, orders and stock in the heap, and nothing that only a restart would need. */
public class MemoryLedger
        implements Ledger, StockLedger, LineLedger.Keeper, DemandLedger.Keeper, ProposalLedger.Keeper {
    public final List<Order> orders = new ArrayList<>();

    public final List<StockMovement> movements = new ArrayList<>();
    private final Map<BookId, Map<String, Shelf>> shelves = new HashMap<>();
    private final Map<Map.Entry<String, String>, Draws> draws = new HashMap<>();
    private final Map<Map.Entry<String, String>, Sales> shares = new HashMap<>();

    private final Map<String, Map<String, KnownRequest>> requests = new HashMap<>();
    private final MemoryDemand demand = new MemoryDemand();
    private final ProposalLedger proposals = new MemoryProposals();
    private final Map<BookId, BookState> states = new HashMap<>();
    private final Map<BookId, Deque<PastRequest>> histories = new HashMap<>();
    private final MemoryLines lines = new MemoryLines(
            () -> Stream.concat(states.keySet().stream(), shelves.keySet().stream())
                    .collect(Collectors.toSet()),
            this::publish);

    /** A plan has no use for events. */
    protected void publish(OrderEvent event) {}

    @Override
    public LineLedger lines() {
        return lines;
    }

    @Override
    public @Nullable KnownRequest request(String retailer, String id) {
        return requests.getOrDefault(retailer, Map.of()).get(id);
    }

    @Override
    public void remember(KnownRequest known) {
        requests.computeIfAbsent(known.request().book().retailer(), retailer -> new HashMap<>())
                .put(known.request().id(), known);
    }

    @Override
    public @Nullable BookState state(BookId book) {
        return states.get(book);
    }

    @Override
    public void save(BookId book, BookState state) {
        states.put(book, state);
    }

    @Override
    public List<PastRequest> history(BookId book) {
        return List.copyOf(histories.getOrDefault(book, new ArrayDeque<>()));
    }

    @Override
    public void observe(BookId book, PastRequest request) {
        Deque<PastRequest> history = histories.computeIfAbsent(book, id -> new ArrayDeque<>());
        if (history.size() == PastRequest.KEPT) {
            history.removeFirst();
        }
        history.addLast(request);
    }

    @Override
    public void open(BookId book, OpenRequest request) {}

    @Override
    public void withdraw(BookId book, long slot) {}

    @Override
    public void place(Order order, long number, List<Remainder> remainders) {
        orders.add(order);
        lines.placed(order, number);
    }

    @Override
    public @Nullable String whyNoStock() {
        return null;
    }

    @Override
    public Shelf shelf(BookId book, String item) {
        return shelves.getOrDefault(book, Map.of()).getOrDefault(item, Shelf.EMPTY);
    }

    @Override
    public void forEachShelf(BookId book, BiConsumer<String, Shelf> visitor) {
        shelves.getOrDefault(book, Map.of()).forEach(visitor);
    }

    @Override
    public void move(StockMovement movement, Shelf after) {
        movements.add(movement);
        rearrange(movement.book(), movement.item(), after);
        if (!movement.requestId().isEmpty()) {
            draws.compute(
                    Map.entry(movement.book().retailer(), movement.requestId()),
                    (key, before) -> (before == null ? Draws.NONE : before).after(movement));
        }
    }

    @Override
    public void draw(StockMovement movement, Shelf after, Remainder left) {
        move(movement, after);
    }

    @Override
    public void drawAtOnce(StockMovement movement, Shelf after, KnownRequest request) {
        remember(request);
        move(movement, after);
    }

    @Override
    public Draws draws(Request request) {
        return draws.getOrDefault(Map.entry(request.book().retailer(), request.id()), Draws.NONE);
    }

    @Override
    public void rearrange(BookId book, String item, Shelf after) {
        shelves.computeIfAbsent(book, unused -> new HashMap<>()).put(item, after);
    }

    @Override
    public void claim(BookId book, String item, Claim claim) {
        lines.claim(book, item, claim);
    }

    @Override
    public @Nullable Sales shareOfSales(Request request) {
        return shares.get(Map.entry(request.book().retailer(), request.id()));
    }

    @Override
    public void noteShareOfSales(Request request, @Nullable Sales share) {
        shares.compute(Map.entry(request.book().retailer(), request.id()), (key, old) -> share);
    }

    @Override
    public MemoryDemand demand() {
        return demand;
    }

    @Override
    public ProposalLedger proposals() {
        return proposals;
    }
}
