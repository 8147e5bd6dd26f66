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
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serde;
import org.jspecify.annotations.Nullable;

/** Writes demand and commands. Whatever it sends is safe to send again. */
public final class Sender implements AutoCloseable {

    /** With the longest names, well under what the service accepts in one record. */
    private static final int STOCK_ROWS_PER_RECORD = 200;

    private final Cluster cluster;
    private final KafkaProducer<byte[], byte[]> producer;
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

    public Sender(Cluster cluster) {
        this.cluster = cluster;
        this.producer = cluster.producer(Map.of());
    }

    /** Without its arrival, a request arrives at its record's timestamp. */
    public void demand(Request request, boolean withArrival) {
        DemandRequest value = new DemandRequest(
                request.id(),
                request.item(),
                request.quantity(),
                Instant.ofEpochMilli(request.deadlineMillis()),
                withArrival ? Instant.ofEpochMilli(request.arrivalMillis()) : null,
                request.book().supplier(),
                request.revision());
        send(
                cluster.topics().demand(),
                null,
                request.book().retailer(),
                cluster.serdes().demand(),
                value);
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
        String topic = cluster.topics().control();
        if (retailer.isEmpty()) {
            producer.partitionsFor(topic)
                    .forEach(partition -> send(
                            topic, partition.partition(), "", cluster.serdes().control(), value));
        } else {
            send(topic, null, retailer, cluster.serdes().control(), value);
        }
    }

    public void send(ProducerRecord<byte[], byte[]> record) {
        check();
        Future<?> unused = producer.send(record, (metadata, e) -> failure.compareAndSet(null, e));
    }

    /** Returns once Kafka has everything sent so far, or throws. */
    public void flush() {
        producer.flush();
        check();
    }

    /** Drops whatever has not been flushed. */
    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    private <T> void send(String topic, @Nullable Integer partition, String retailer, Serde<T> serde, T value) {
        Headers headers = new RecordHeaders();
        send(new ProducerRecord<>(
                topic,
                partition,
                retailer.getBytes(UTF_8),
                serde.serializer().serialize(topic, headers, value),
                headers));
    }

    private void check() {
        Exception first = failure.get();
        if (first != null) {
            throw new KafkaException("a record was not sent", first);
        }
    }
}
