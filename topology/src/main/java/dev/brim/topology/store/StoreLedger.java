package dev.brim.topology.store;

import dev.brim.engine.BookId;
import dev.brim.engine.BookState;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Ledger;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Order;
import dev.brim.engine.PastRequest;
import dev.brim.engine.Request;
import dev.brim.engine.StockMovement;
import dev.brim.engine.Times;
import dev.brim.engine.demand.DemandLedger;
import dev.brim.engine.orders.LineLedger;
import dev.brim.engine.proposals.ProposalLedger;
import dev.brim.engine.stock.Claim;
import dev.brim.engine.stock.Draws;
import dev.brim.engine.stock.Sales;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.stock.StockLedger;
import dev.brim.topology.StoredBooks;
import dev.brim.topology.store.codec.OrderCodec;
import dev.brim.topology.store.codec.Packer;
import dev.brim.topology.store.codec.PageCodec;
import dev.brim.topology.store.codec.RequestCodec;
import dev.brim.topology.store.codec.RequestNotes;
import dev.brim.topology.store.codec.ShelfCodec;
import dev.brim.topology.store.codec.StateCodec;
import dev.brim.topology.store.codec.Unpacker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The engine's ledger in a task's stores. Writes decide throughput, so a request costs one: its entry under its id.
 * Its open units join a cached page that reaches the changelog once per commit, and closing it rewrites only that page.
 */
public final class StoreLedger
        implements Ledger, StockLedger, LineLedger.Keeper, DemandLedger.Keeper, ProposalLedger.Keeper {

    private final BufferedStore requests;
    private final CupPages cups;

    private final BufferedStore books;
    private final KeyValueStore<Bytes, byte[]> orders;
    private final StoredBooks stored;
    private final IdFilter ids;
    private final Expiry expiry;

    private final Journal journal;
    private final LineStore lines;
    private final DemandStore demand;
    private final ProposalStore proposals;
    private final StoredStock stock;
    private final TaskState task;
    private final Outlet outlet;

    // The engine looks a request up and then remembers it, so the key is kept from the one to the other.
    private String lastRetailer = "";
    private String lastId = "";
    private Bytes lastKey = Keys.request("", "");
    private boolean lastIsNew;

    public StoreLedger(
            TaskStores stores,
            StoredBooks stored,
            CupPages cups,
            IdFilter ids,
            Expiry expiry,
            TaskState task,
            Outlet outlet,
            long maxBookBytes) {
        this.task = task;

        this.requests = stores.requests;
        this.cups = cups;
        this.books = stores.books;
        this.orders = stores.orders;

        this.stored = stored;
        this.ids = ids;
        this.expiry = expiry;
        this.outlet = outlet;
        demand = new DemandStore(stores, task, maxBookBytes);
        proposals = new ProposalStore(stores, expiry, task, outlet);
        stock = new StoredStock(stores);
        journal = new Journal(orders, expiry::stored);
        lines = new LineStore(
                stores,
                expiry,
                task,
                outlet,
                (request, missing) -> note(request.book(), request.id(), notes -> notes.withMissing(missing)));
    }

    @Override
    public LineStore lines() {
        return lines;
    }

    @Override
    public @Nullable KnownRequest request(String retailer, String id) {
        Bytes key = key(retailer, id);
        byte[] value = ids.mayHold(key) ? requests.get(key) : null;
        lastIsNew = value == null;
        return value == null ? null : RequestCodec.read(retailer, id, value);
    }

    @Override
    public void remember(KnownRequest known) {
        Bytes key = key(known.request().book().retailer(), known.request().id());
        remember(
                key,
                known,
                lastIsNew || !task.isFormatTwo() ? RequestNotes.NONE : RequestCodec.readNotes(requests.get(key)));
    }

    @Override
    public @Nullable BookState state(BookId book) {
        return stored.state(book);
    }

    @Override
    public void save(BookId book, BookState state) {
        if (!state.delay().equals(BookState.Delay.NONE)
                || !state.pace().outlook().equals(BookState.Outlook.NONE)) {
            task.requireFormatTwo();
        }
        if (state.expiryMillis() != Times.NEVER) {
            task.requireShelf();
        }
        cups.save(book, StateCodec.write(state));
    }

    @Override
    public List<PastRequest> history(BookId book) {
        return stored.history(book);
    }

    @Override
    public void observe(BookId book, PastRequest past) {
        Bytes key = Keys.historyPage(book, past.number());
        boolean startsPage = past.number() % Keys.PAGE_SIZE == 0;
        books.putAtHand(key, PageCodec.append(Packer.value(), past).after(startsPage ? null : books.get(key)));
        long outdated = past.number() - PastRequest.KEPT - Keys.PAGE_SIZE;
        if (startsPage && outdated >= 0) {
            books.put(Keys.historyPage(book, outdated), null);
        }
    }

    @Override
    public void open(BookId book, OpenRequest open) {
        cups.add(book, open);
    }

    @Override
    public void withdraw(BookId book, long slot) {
        cups.withdraw(book, slot);
    }

    /** The order is written only if the stores hold exactly its units open, and expect its number next. */
    @Override
    public void place(Order order, long number, List<Remainder> remainders) {
        byte[] state = books.getAnew(Keys.state(order.book()));
        long expected = state == null ? -1 : StateCodec.read(state).orders();
        if (expected != number) {
            throw new OutOfStepException(
                    order.book(), "the heap is at order " + number + ", and the store at " + expected);
        }
        PrimitiveIterator.OfInt closed =
                Arrays.stream(cups.take(order, remainders)).iterator();
        List<Order> parts =
                OrderParts.split(order, part -> Math.max(outlet.bytesOf(part), OrderCodec.write(part).length));
        for (int i = 0; i < parts.size(); i++) {
            Bytes key = Keys.orders(order.book()).position(number).position(i).toKey();
            orders.put(key, task.admit(OrderCodec.write(parts.get(i))));
            lines.placed(key, parts.get(i));
            expiry.placed(key, parts.get(i), closed);
        }
        outlet.order(order, parts);
    }

    @Override
    public @Nullable String whyNoStock() {
        return outlet.whyNoStock();
    }

    @Override
    public Shelf shelf(BookId book, String item) {
        return task.isFormatTwo() ? stock.shelf(book, item) : Shelf.EMPTY;
    }

    @Override
    public void move(StockMovement movement, Shelf after) {
        publish(movement, after);
        if (!movement.requestId().isEmpty()) {
            noteInRequest(movement);
        }
    }

    /** As with an order, the store must hold exactly these units open. */
    @Override
    public void draw(StockMovement movement, Shelf after, Remainder left) {
        cups.draw(movement, left);
        publish(movement, after);
        Request request = noteInRequest(movement);
        if (left.units() == 0) {
            expiry.closed(request);
        }
    }

    @Override
    public void drawAtOnce(StockMovement movement, Shelf after, KnownRequest known) {
        publish(movement, after);
        remember(key(movement.book().retailer(), movement.requestId()), known, RequestNotes.NONE.after(movement));
    }

    @Override
    public Draws draws(Request request) {
        return notes(request).draws();
    }

    @Override
    public void rearrange(BookId book, String item, Shelf after) {
        orders.put(StoredStock.key(book, item), task.admit(ShelfCodec.write(after)));
    }

    @Override
    public void claim(BookId book, String item, Claim claim) {
        journal.add(book, item, claim);
    }

    @Override
    public @Nullable Sales shareOfSales(Request request) {
        return notes(request).share();
    }

    @Override
    public void noteShareOfSales(Request request, @Nullable Sales share) {
        task.requireFormatTwo();
        note(request.book(), request.id(), notes -> notes.withShare(share));
    }

    @Override
    public void forEachShelf(BookId book, BiConsumer<String, Shelf> visitor) {
        stock.forEach(book, visitor);
    }

    @Override
    public DemandStore demand() {
        return demand;
    }

    @Override
    public ProposalStore proposals() {
        return proposals;
    }

    /** The books that have stock to look at, with or without open requests. */
    public List<BookId> watchedBooks() {
        List<BookId> watched = new ArrayList<>();
        if (task.isFormatTwo()) {
            Keys.scan(books, Keys.ALL_STATES, (key, value) -> {
                if (StateCodec.read(value).isWatched()) {
                    watched.add(Keys.book(Unpacker.key(key, 1)));
                }
            });
        }
        return watched;
    }

    private void remember(Bytes key, KnownRequest known, RequestNotes notes) {
        ids.add(key);
        put(key, known, notes);
        lastIsNew = false;
        if (known.slot() < 0) {
            expiry.closed(known.request());
        }
    }

    private void publish(StockMovement movement, Shelf after) {
        rearrange(movement.book(), movement.item(), after);
        outlet.movement(movement);
    }

    private RequestNotes notes(Request request) {
        return RequestCodec.readNotes(
                task.isFormatTwo() ? requests.get(key(request.book().retailer(), request.id())) : null);
    }

    private Request noteInRequest(StockMovement movement) {
        return note(movement.book(), movement.requestId(), notes -> notes.after(movement));
    }

    private Request note(BookId book, String id, UnaryOperator<RequestNotes> change) {
        Bytes key = Keys.request(book.retailer(), id);
        byte[] value = requests.get(key);
        if (value == null) {
            throw new OutOfStepException(book, "the store does not know request " + id);
        }
        KnownRequest known = RequestCodec.read(book.retailer(), id, value);
        put(key, known, change.apply(RequestCodec.readNotes(value)));
        return known.request();
    }

    private void put(Bytes key, KnownRequest known, RequestNotes notes) {
        byte[] value = RequestCodec.write(known, notes);
        // An open request may be about to draw stock.
        if (task.isFormatTwo() && known.slot() >= 0) {
            requests.putAtHand(key, value);
        } else {
            requests.put(key, value);
        }
    }

    private Bytes key(String retailer, String id) {
        if (!id.equals(lastId) || !retailer.equals(lastRetailer)) {
            lastRetailer = retailer;
            lastId = id;
            lastIsNew = false;
            lastKey = Keys.request(retailer, id);
        }
        return lastKey;
    }
}
