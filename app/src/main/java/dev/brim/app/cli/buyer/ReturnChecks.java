package dev.brim.app.cli.buyer;

import dev.brim.app.files.demand.DemandFile;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.DemandReader;
import dev.brim.app.kafka.TopicReader;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.StockEntry;
import dev.brim.engine.StockReturn;
import dev.brim.topology.intake.Control;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Compares a file's returns with those that were sent before, since an edited one would go into stock twice. */
public final class ReturnChecks {
    private record Earlier(StockEntry entry, String upload) {}

    private final List<StockReturn> returns;
    private final Map<String, Earlier> earlierById = new HashMap<>();

    public ReturnChecks(List<StockReturn> returns) {
        this.returns = returns;
    }

    boolean isEmpty() {
        return returns.isEmpty();
    }

    void lookBack(Cluster cluster) {
        TopicReader.readFrom(
                cluster,
                cluster.topics().control(),
                (partition, end) -> end - DemandReader.RECENT_RECORDS,
                record -> read(cluster, record));
    }

    public void sentBefore(String id, StockEntry entry, String upload) {
        earlierById.putIfAbsent(id, new Earlier(entry, upload));
    }

    /** The earlier uploads of which the file repeats a return. */
    Stream<String> copiedUploads() {
        return returns.stream()
                .map(back -> earlierById.get(back.id()))
                .filter(Objects::nonNull)
                .map(Earlier::upload);
    }

    /** Warns of a new return, if one of the same item was in a copied upload and is no longer in the file. */
    Optional<String> edited(Set<String> copiedUploads) {
        Set<String> here = returns.stream().map(StockReturn::id).collect(Collectors.toSet());
        Map<List<Object>, StockEntry> gone = new HashMap<>();
        earlierById.forEach((id, sent) -> {
            if (!here.contains(id) && copiedUploads.contains(sent.upload())) {
                gone.put(List.of(sent.entry().book(), sent.entry().item()), sent.entry());
            }
        });
        for (StockReturn back : returns) {
            StockEntry entry = back.entry();
            StockEntry old = gone.get(List.of(entry.book(), entry.item()));
            if (old != null && !earlierById.containsKey(back.id())) {
                return Optional.of(
                        "a return of " + entry.quantity() + " of " + Text.quote(entry.item())
                                + " may be an edit of the " + old.quantity()
                                + " that were sent before, and goes into stock on top of them; `brim stock add` corrects the stock.");
            }
        }
        return Optional.empty();
    }

    private void read(Cluster cluster, ConsumerRecord<byte[], byte[]> record) {
        if (!(DemandReader.command(cluster, record) instanceof Control.Stock stock)
                || !stock.change().getId().startsWith(DemandFile.RETURN_ID)) {
            return;
        }
        String retailer = DemandReader.retailer(cluster, record);
        stock.change().getRows().stream()
                .filter(row -> row.getQuantity() > 0)
                .forEach(row -> sentBefore(
                        stock.change().getId(),
                        new StockEntry(new BookId(retailer, row.getSupplier()), row.getItem(), row.getQuantity()),
                        SendChecks.uploadIn(record.headers())));
    }
}
