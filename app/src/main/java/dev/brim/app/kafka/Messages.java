package dev.brim.app.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.avro.ChangeStock;
import dev.brim.avro.DemandRequest;
import dev.brim.avro.PastSaleRow;
import dev.brim.avro.ReplenishmentControl;
import dev.brim.avro.StockMode;
import dev.brim.avro.StockRow;
import dev.brim.engine.PastSale;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.stock.Sales;
import dev.brim.topology.BrimTopology;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Serde;
import org.jspecify.annotations.Nullable;

/** Puts demand and commands into records. Whatever it makes is safe to send again. */
public abstract class Messages {
    /** With the longest names, well under what the service accepts in one record. */
    private static final int STOCK_ROWS_PER_RECORD = 200;

    /**
     * A record to be. An empty retailer stands for every partition.
     *
     * @param requestId empty for a command
     */
    public record Message(String topic, String retailer, String requestId, Function<Headers, byte[]> value) {
        static <T> Message of(String topic, String retailer, String requestId, Serde<T> serde, Supplier<T> value) {
            return new Message(
                    topic, retailer, requestId, headers -> serde.serializer().serialize(topic, headers, value.get()));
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
                cluster.serdes().demand(),
                () -> value(request, withArrival)));
    }

    /** Sends a command to a retailer, or to every partition if the retailer is empty. */
    public void command(String retailer, Object command) {
        control(retailer, new ReplenishmentControl(command));
    }

    /** Sends each retailer its entries, in as many records as they need. */
    public void stock(StockMode mode, String id, List<StockEntry> entries) {
        Map<String, List<StockRow>> rows = new TreeMap<>();
        entries.forEach(entry -> rows.computeIfAbsent(entry.book().retailer(), retailer -> new ArrayList<>())
                .add(new StockRow(entry.book().supplier(), entry.item(), entry.quantity())));
        rows.forEach((retailer, own) -> {
            for (int from = 0; from < own.size(); from += STOCK_ROWS_PER_RECORD) {
                control(
                        retailer,
                        ReplenishmentControl.newBuilder()
                                .setStock(new ChangeStock(
                                        id,
                                        mode,
                                        own.subList(from, Math.min(own.size(), from + STOCK_ROWS_PER_RECORD))))
                                .build());
            }
        });
    }

    /** Sends each retailer its past sales, which must come by item and day. No item's day is parted between records. */
    public void history(List<PastSale> sales) {
        List<PastSaleRow> rows = new ArrayList<>();
        for (int i = 0; i < sales.size(); i++) {
            PastSale sale = sales.get(i);
            rows.add(new PastSaleRow(
                    sale.book().supplier(),
                    sale.item(),
                    sale.quantity(),
                    Instant.ofEpochMilli(sale.arrivalMillis()),
                    Instant.ofEpochMilli(sale.deadlineMillis())));
            PastSale next = i + 1 < sales.size() ? sales.get(i + 1) : null;
            if (next == null
                    || !next.book().retailer().equals(sale.book().retailer())
                    || (rows.size() >= STOCK_ROWS_PER_RECORD
                            && !(next.item().equals(sale.item())
                                    && next.book().equals(sale.book())
                                    && Sales.dayOf(next.arrivalMillis()) == Sales.dayOf(sale.arrivalMillis())))) {
                control(
                        sale.book().retailer(),
                        ReplenishmentControl.newBuilder().setHistory(rows).build());
                rows = new ArrayList<>();
            }
        }
    }

    private void control(String retailer, ReplenishmentControl value) {
        put(Message.of(
                cluster.topics().control(), retailer, "", cluster.serdes().control(), () -> value));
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
