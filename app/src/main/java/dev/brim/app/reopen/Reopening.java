package dev.brim.app.reopen;

import dev.brim.app.http.Fate;
import dev.brim.app.http.ServiceClient;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.engine.Names;
import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.StockMovement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What must be sent for some shortfalls of one order, given what was reported before. */
public final class Reopening {
    /** The requests for units that are needed again, and the notes. They must go in together. */
    public final List<Request> requests = new ArrayList<>();

    /** Stock that never came. It must go before the requests, which could draw it. */
    public final List<StockEntry> corrections = new ArrayList<>();

    /** Items whose stock is left alone, since it has been counted. */
    public final List<String> countedItems = new ArrayList<>();

    public long neededUnits;
    public long reportedBeforeUnits;
    public long unneededUnits;

    private final ServiceClient client;
    private final Order order;
    private final long nowMillis;
    private final List<Request> notes = new ArrayList<>();

    // For each item, newly missing units that were spare, and those that went into stock when they were cancelled.
    private final Map<String, Long> spare = new TreeMap<>();
    private final Map<String, Long> returned = new TreeMap<>();

    /** {@code movements} visits those of the stock topic, and is called only if stock is concerned. */
    public Reopening(
            ServiceClient client,
            Order order,
            List<Shortfall> shortfalls,
            long nowMillis,
            Consumer<Consumer<StockMovement>> movements) {
        this.client = client;
        this.order = order;
        this.nowMillis = nowMillis;
        shortfalls.forEach(this::add);

        Map<String, StockSince> stock = new TreeMap<>();
        Stream.concat(spare.keySet().stream(), returned.keySet().stream())
                .forEach(item -> stock.put(item, new StockSince()));
        if (!stock.isEmpty()) {
            movements.accept(moved -> {
                StockSince since = moved.book().equals(order.book()) ? stock.get(moved.item()) : null;
                if (since != null) {
                    since.add(moved, order);
                }
            });
        }
        stock.forEach(this::correct);
        // Without a transaction, a note that went in alone would lose its units.
        requests.addAll(notes);
    }

    /** The same for the same shortfalls, so that the stock is corrected once even if the notes are not sent. */
    public String correctionId() {
        return Names.hash(
                notes.stream().map(note -> note.id() + " " + note.revision()).collect(Collectors.joining(" ")));
    }

    private void add(Shortfall shortfall) {
        // In this order: if another run commits in between, this one then finds nothing left to do.
        Optional<Fate> standIn = client.request(order.book().retailer(), shortfall.id());
        long before = Math.min(shortfall.units(), shortfall.reportedBefore(client));
        long more = shortfall.units() - before;
        reportedBeforeUnits += before;
        if (more == 0) {
            return;
        }
        notes.add(shortfall.note(nowMillis));
        if (shortfall.requestId().isEmpty()) {
            spare.put(shortfall.item(), more);
            return;
        }

        // Over all its orders, a request first misses the units that it wrote off, then those that it put into stock.
        Fate served = client.request(order.book().retailer(), shortfall.requestId())
                .orElseThrow(() -> new BadInputException("the service has forgotten request "
                        + Text.quote(shortfall.requestId()) + "; send new requests for what is missing"));
        long missing = new Replacements(client, served).missingUnits();
        long writtenOff = Math.max(0, Math.min(more, served.writtenOffUnits() - missing));
        long unwanted = Math.max(0, Math.min(more, served.unwantedUnits() - missing));
        unneededUnits += writtenOff;
        if (unwanted > writtenOff) {
            returned.merge(shortfall.item(), unwanted - writtenOff, Long::sum);
        }
        request(shortfall, standIn, more - unwanted, served.request().deadlineMillis());
    }

    /** Stock is interchangeable: as far as it does not reach, requests have drawn units that never came. */
    private void correct(String item, StockSince since) {
        long spareUnits = spare.getOrDefault(item, 0L);
        long phantom = returned.getOrDefault(item, 0L) + (since.hasKeptSpare ? spareUnits : 0);
        long drawn = Math.min(since.drawnUnits, Math.max(0, phantom - since.balance));
        long onShelf = since.isCounted ? 0 : Math.min(phantom, since.balance);
        unneededUnits += returned.getOrDefault(item, 0L) + spareUnits - drawn - onShelf;
        if (onShelf > 0) {
            corrections.add(new StockEntry(order.book(), item, -onShelf));
        } else if (since.isCounted && phantom > drawn) {
            countedItems.add(item);
        }
        Shortfall ofStock = new Shortfall(order.id(), order.book(), item, "", drawn);
        request(ofStock, client.request(order.book().retailer(), ofStock.id()), drawn, nowMillis);
    }

    private void request(Shortfall shortfall, Optional<Fate> standIn, long units, long deadlineMillis) {
        if (units > 0) {
            neededUnits += units;
            requests.add(standIn.map(known -> known.revised(
                            known.request().quantity() + units, known.request().deadlineMillis()))
                    .orElseGet(() -> new Request(
                            order.book(), shortfall.id(), shortfall.item(), units, nowMillis, deadlineMillis, 0)));
        }
    }
}
