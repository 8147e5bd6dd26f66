package dev.brim.app.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.brim.app.text.BadInputException;
import dev.brim.avro.AddIncoming;
import dev.brim.avro.ChangeStock;
import dev.brim.avro.CountShelf;
import dev.brim.avro.DemandRequest;
import dev.brim.avro.EventRow;
import dev.brim.avro.IncomingRow;
import dev.brim.avro.PastSaleRow;
import dev.brim.avro.ReceiptRow;
import dev.brim.avro.SetEvents;
import dev.brim.avro.ShelfRow;
import dev.brim.avro.StockLot;
import dev.brim.avro.StockMode;
import dev.brim.avro.StockRow;
import dev.brim.engine.Event;
import dev.brim.engine.PastSale;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.Times;
import dev.brim.engine.orders.Receipt;
import dev.brim.topology.BrimTopology;
import dev.brim.topology.intake.Control;
import dev.brim.topology.intake.ControlRecords;
import dev.brim.topology.intake.LiveEvents;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Serde;
import org.jspecify.annotations.Nullable;

/** Puts demand and commands into records. Whatever it makes is safe to send again. */
public abstract class Messages {
    /** Keeps the service's work on one record short. */
    private static final int ROWS_PER_RECORD = 200;

    /** Each record rewrites the memory of its items, so two years of one should fit. */
    private static final int DAYS_PER_RECORD = 2_000;

    /** What a request takes in JSON beside its names, with its headers. */
    private static final int REQUEST_FRAME_BYTES = 200;

    /**
     * A record to be. An empty retailer stands for every partition.
     *
     * @param requestId empty for a command
     * @param bytes about its size
     */
    public record Message(String topic, String retailer, String requestId, int bytes, Function<Headers, byte[]> value) {
        static <T> Message of(
                String topic, String retailer, String requestId, int bytes, Serde<T> serde, Supplier<T> value) {
            return new Message(
                    topic,
                    retailer,
                    requestId,
                    bytes,
                    headers -> serde.serializer().serialize(topic, headers, value.get()));
        }

        ProducerRecord<byte[], byte[]> toRecord(int partition, @Nullable Long timestampMillis, Headers headers) {
            return new ProducerRecord<>(
                    topic, partition, timestampMillis, retailer.getBytes(UTF_8), value.apply(headers), headers);
        }

        int[] partitionsAmong(int count) {
            return retailer.isEmpty()
                    ? IntStream.range(0, count).toArray()
                    : new int[] {BrimTopology.partitionOf(retailer, count)};
        }
    }

    final Cluster cluster;

    Messages(Cluster cluster) {
        this.cluster = cluster;
    }

    abstract void put(Message message);

    /** Without its arrival, a request arrives at its record's timestamp. */
    public void demand(Request request, boolean withArrival) {

        put(Message.of(
                cluster.topics().demand(),
                request.book().retailer(),
                request.id(),
                REQUEST_FRAME_BYTES
                        + request.id().length()
                        + request.item().length()
                        + request.book().supplier().length(),
                cluster.serdes().demand(),
                () -> value(request, withArrival)));
    }

    /** Sends a command to a retailer, or to every partition if the retailer is empty. */
    public void command(String retailer, Control command) {
        control(retailer, ControlRecords.bytesOf(command, cluster.serdes()), () -> command);
    }

    /** Sends each retailer its entries, in as many records as they need. */
    public void stock(StockMode mode, String id, List<StockEntry> entries) {
        byRetailer(
                entries,
                entry -> entry.book().retailer(),
                entry -> new StockRow(entry.book().supplier(), entry.item(), entry.quantity(), lots(entry)),
                some -> new Control.Stock(new ChangeStock(id, mode, some)));
    }

    /** The same for entries that are on their way. */
    public void incoming(String id, List<StockEntry> entries) {
        byRetailer(
                entries,
                entry -> entry.book().retailer(),
                entry -> {
                    StockEntry.Incoming order = requireNonNull(entry.incoming());
                    return new IncomingRow(
                            entry.book().supplier(),
                            entry.item(),
                            entry.quantity(),
                            Instant.ofEpochMilli(order.arrivesMillis()),
                            order.orderId(),
                            lots(entry));
                },
                some -> new Control.Incoming(new AddIncoming(id, some)));
    }

    /** The same for what was on the shelf, each at its time or, with none, just now. */
    public void shelf(String id, List<StockEntry> entries, Function<StockEntry, @Nullable Long> countedMillis) {
        byRetailer(
                entries,
                entry -> entry.book().retailer(),
                entry -> new ShelfRow(
                        entry.book().supplier(),
                        entry.item(),
                        entry.quantity(),
                        instant(countedMillis.apply(entry)),
                        lots(entry)),
                some -> new Control.ShelfCount(new CountShelf(id, some)));
    }

    /** Their ids are made here, from all the rows, since a record has only some. */
    public void receipts(String retailer, List<Receipt> receipts) {
        List<ReceiptRow> rows = Receipt.settled(receipts).stream()
                .map(own -> new ReceiptRow(
                        own.id(),
                        own.supplier(),
                        own.orderId(),
                        own.item(),
                        own.quantity(),
                        instant(own.atMillis()),
                        instant(own.expiresMillis()),
                        own.closes()))
                .toList();
        control(retailer, rows, Control.Receipts::new);
    }

    /** Sends each retailer its past sales, which must come by item and day. No item's day is parted between records. */
    public void history(List<PastSale> sales) {
        Map<String, List<List<PastSale>>> days = new TreeMap<>();
        for (int from = 0, to = 1; from < sales.size(); to++) {
            if (to == sales.size() || !areOfOneDay(sales.get(from), sales.get(to))) {
                days.computeIfAbsent(sales.get(from).book().retailer(), retailer -> new ArrayList<>())
                        .add(sales.subList(from, to));
                from = to;
            }
        }
        days.forEach((retailer, own) -> control(
                retailer,
                own,
                DAYS_PER_RECORD,
                some -> new Control.History(
                        some.stream().flatMap(List::stream).map(Messages::row).toList())));
    }

    /** Replaces a retailer's events or, if it is empty, those for every retailer. */
    public void events(String retailer, List<Event> events) {
        List<List<EventRow>> parts = new ArrayList<>();
        for (int from = 0; from == 0 || from < events.size(); from += LiveEvents.MAX_ROWS_IN_A_PART) {
            List<EventRow> rows =
                    events.subList(from, Math.min(events.size(), from + LiveEvents.MAX_ROWS_IN_A_PART)).stream()
                            .map(LiveEvents::row)
                            .toList();
            ControlRecords.fit(rows, some -> new Control.Events(new SetEvents(some, 1, 1)), cluster.serdes())
                    .forEachOrdered(load -> parts.add(load.entries()));
        }
        if (parts.size() > LiveEvents.MAX_PARTS) {
            throw new BadInputException("one retailer's events come to more than the limit of " + LiveEvents.MAX_PARTS
                    + " records, which hold up to " + LiveEvents.MAX_ROWS_IN_A_PART + " each");
        }
        for (int part = 0; part < parts.size(); part++) {
            command(retailer, new Control.Events(new SetEvents(parts.get(part), part + 1, parts.size())));
        }
    }

    private static List<StockLot> lots(StockEntry entry) {
        return entry.lots().stream()
                .map(lot -> new StockLot(lot.units(), Instant.ofEpochMilli(lot.expiresMillis())))
                .toList();
    }

    private static boolean areOfOneDay(PastSale one, PastSale other) {
        return one.item().equals(other.item())
                && one.book().equals(other.book())
                && one.arrivalMillis() / Times.DAY_MILLIS == other.arrivalMillis() / Times.DAY_MILLIS;
    }

    private static PastSaleRow row(PastSale sale) {
        return new PastSaleRow(
                sale.book().supplier(),
                sale.item(),
                sale.quantity(),
                Instant.ofEpochMilli(sale.arrivalMillis()),
                Instant.ofEpochMilli(sale.deadlineMillis()),
                sale.wasInStock());
    }

    private static @Nullable Instant instant(@Nullable Long millis) {
        return millis == null || millis == Times.NEVER ? null : Instant.ofEpochMilli(millis);
    }

    private <T, R> void byRetailer(
            List<T> entries, Function<T, String> retailerOf, Function<T, R> row, Function<List<R>, Control> command) {
        entries.stream()
                .collect(Collectors.groupingBy(retailerOf, TreeMap::new, Collectors.mapping(row, Collectors.toList())))
                .forEach((retailer, rows) -> control(retailer, rows, command));
    }

    private <T> void control(String retailer, List<T> rows, Function<List<T>, Control> command) {
        control(retailer, rows, ROWS_PER_RECORD, command);
    }

    private <T> void control(String retailer, List<T> rows, int most, Function<List<T>, Control> command) {
        for (int from = 0; from < rows.size(); from += most) {
            ControlRecords.fit(rows.subList(from, Math.min(rows.size(), from + most)), command, cluster.serdes())
                    .forEachOrdered(load -> control(retailer, load.bytes(), () -> command.apply(load.entries())));
        }
    }

    private void control(String retailer, int bytes, Supplier<Control> command) {
        put(Message.of(
                cluster.topics().control(),
                retailer,
                "",
                bytes,
                cluster.serdes().control(),
                () -> command.get().toRecord()));
    }

    private static DemandRequest value(Request request, boolean withArrival) {
        return new DemandRequest(
                request.id(),
                request.item(),
                request.quantity(),
                Instant.ofEpochMilli(request.deadlineMillis()),
                withArrival ? Instant.ofEpochMilli(request.arrivalMillis()) : null,
                request.book().supplier(),
                request.revision());
    }
}
