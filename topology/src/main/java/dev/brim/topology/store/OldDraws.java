package dev.brim.topology.store;

import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import dev.brim.engine.stock.Claim;
import dev.brim.engine.stock.Draws;
import dev.brim.engine.stock.Origin;
import dev.brim.topology.store.codec.Packer;
import dev.brim.topology.store.codec.RequestCodec;
import dev.brim.topology.store.codec.TaskCodec;
import dev.brim.topology.store.codec.Unpacker;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Gives claims to the draws that an earlier release made, from what their requests remember. That takes a scan of a
 * retailer's requests, so it ends one retention after the upgrade.
 */
final class OldDraws {
    private record Found(String retailer, long beforeMillis, Map<List<String>, List<Drawn>> byItem) {}

    private record Drawn(Claim claim, boolean hasReturned) {}

    private final ReadOnlyKeyValueStore<Bytes, byte[]> requests;
    private final ReadOnlyKeyValueStore<Bytes, byte[]> books;
    private SoftReference<@Nullable Found> last = new SoftReference<>(null);

    OldDraws(ReadOnlyKeyValueStore<Bytes, byte[]> requests, ReadOnlyKeyValueStore<Bytes, byte[]> books) {
        this.requests = requests;
        this.books = books;
    }

    /** An item's old claims, and then its others. */
    List<Claim> before(List<Claim> others, BookId book, String item) {
        long beforeMillis = beforeMillis();
        if (beforeMillis == 0) {
            return others;
        }
        Found found = last.get();
        if (found == null || !found.retailer.equals(book.retailer()) || found.beforeMillis != beforeMillis) {
            found = scan(book.retailer(), beforeMillis);
            last = new SoftReference<>(found);
        }
        return join(found.byItem.getOrDefault(List.of(book.supplier(), item), List.of()), others);
    }

    /** The same for one request. */
    List<Claim> before(List<Claim> others, Request request) {
        byte[] value = requests.get(Keys.request(request.book().retailer(), request.id()));
        return value == null ? others : join(drawn(request, value, beforeMillis()), others);
    }

    private long beforeMillis() {
        byte[] task = books.get(Keys.TASK);
        return task == null ? 0 : TaskCodec.read(task).claimsSince().millis();
    }

    private Found scan(String retailer, long beforeMillis) {
        Map<List<String>, List<Drawn>> byItem = new HashMap<>();
        Keys.scan(requests, Packer.key().name(retailer).toKey(), (key, value) -> {
            Unpacker names = Unpacker.key(key, 0);
            Request request =
                    RequestCodec.read(names.name(), names.name(), value).request();
            byItem.computeIfAbsent(List.of(request.book().supplier(), request.item()), unused -> new ArrayList<>())
                    .addAll(drawn(request, value, beforeMillis));
        });
        return new Found(retailer, beforeMillis, byItem);
    }

    private static List<Drawn> drawn(Request request, byte[] value, long beforeMillis) {
        Draws draws = RequestCodec.readNotes(value).draws();
        return draws.latest().stream()
                .filter(draw -> draw.atMillis() < beforeMillis)
                .map(draw -> new Drawn(
                        new Claim(
                                request.id(),
                                new Origin(draw.orderId(), 0, 0, false),
                                draw.units(),
                                request.deadlineMillis()),
                        draws.returned() > 0))
                .toList();
    }

    /** What an earlier release took back has no claim to undo the draw, so that draw is left out. */
    private static List<Claim> join(List<Drawn> old, List<Claim> others) {
        Set<String> revised =
                old.isEmpty() ? Set.of() : others.stream().map(Claim::requestId).collect(Collectors.toSet());
        return Stream.concat(
                        old.stream()
                                .filter(drawn -> !drawn.hasReturned || revised.contains(drawn.claim.requestId()))
                                .map(Drawn::claim),
                        others.stream())
                .toList();
    }
}
