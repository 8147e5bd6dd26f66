package dev.brim.app.cli.goods;

import static java.util.Objects.requireNonNull;

import dev.brim.app.cli.flags.ServiceFlags;
import dev.brim.app.cli.writing.WritingCommand;
import dev.brim.app.kafka.Acknowledgements;
import dev.brim.app.kafka.KnownOrders;
import dev.brim.app.kafka.Messages;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command with news of an order. It waits for what the service makes of it. */
abstract class OrderNewsCommand extends WritingCommand {
    @Option(
            names = "--retailer",
            paramLabel = "NAME",
            description = "Whose order it is. Needed only if the id does not tell.")
    @Nullable
    String retailer;

    @Option(names = "--supplier", paramLabel = "NAME", description = "The same for its supplier.")
    @Nullable
    String supplier;

    @Option(names = "--item", paramLabel = "NAME", description = "Only this line. Default: the whole order.")
    @Nullable
    String item;

    @Mixin
    ServiceFlags service = new ServiceFlags();

    /** Empty for the whole order. */
    final String itemOrAll() {
        if (item != null) {
            requireName("--item", item);
        }
        return Objects.requireNonNullElse(item, "");
    }

    /**
     * The order, with only the line that {@code --item} names. Of one that the topics no longer have, no line is known,
     * and the service decides.
     */
    final KnownOrders.Found find(String orderId) {
        requireName("the order's id", orderId);
        List<KnownOrders.Found> all = KnownOrders.withId(cluster(), orderId);
        List<KnownOrders.Found> found = all.stream()
                .filter(own -> retailer == null || own.book().retailer().equals(retailer))
                .filter(own -> supplier == null || own.book().supplier().equals(supplier))
                .toList();
        if (all.isEmpty() && retailer != null) {
            requireName("--retailer", retailer);
            return new KnownOrders.Found(new BookId(retailer, Objects.requireNonNullElse(supplier, "")), Map.of());
        }
        if (all.isEmpty()) {
            throw new BadInputException(
                    "topic " + cluster().topics().orders() + " has no order " + Text.quote(orderId)
                            + ", and nothing was sent; `brim deliveries` lists what is on its way. If the id is right, add --retailer");
        }
        List<KnownOrders.Found> having = found.stream()
                .filter(own -> item == null || own.units().containsKey(item))
                .toList();
        if (found.isEmpty() || having.size() > 1) {
            throw new BadInputException("order " + orderId + " is of "
                    + all.stream().limit(5).map(own -> describe(own.book())).collect(Collectors.joining(" and of "))
                    + "; " + (found.isEmpty() ? "check" : "choose with") + " --retailer and --supplier");
        }
        if (item == null) {
            return having.get(0);
        }
        if (having.isEmpty()) {
            throw new BadInputException("order " + orderId + " has no item " + Text.quote(item)
                    + Text.didYouMean(item, found.get(0).units().keySet()));
        }
        return new KnownOrders.Found(
                having.get(0).book(),
                Map.of(item, requireNonNull(having.get(0).units().get(item))));
    }

    /** Returns the service's answer, if it was waited for. */
    final Optional<Acknowledgements> sendNews(String what, Consumer<Messages> news) {
        requireAnswer();
        Optional<Acknowledgements> answer = send(what, List.of(), news);
        answer.ifPresent(this::heedWarnings);
        return answer;
    }

    /** The same for news of missing units. It then says what Brim buys in their place. */
    final Optional<Acknowledgements> sendShortfall(
            String what, String orderId, KnownOrders.Found order, Consumer<Messages> news) {
        Rebuying rebuying = Rebuying.watch(() -> service.connect(this), orderId, order);
        Optional<Acknowledgements> answer = sendNews(what, news);
        answer.ifPresent(heard -> rebuying.sentences(heard).forEach(console()::note));
        return answer;
    }

    private static String describe(BookId book) {
        return Text.quote(book.retailer()) + (book.supplier().isEmpty() ? "" : " at " + Text.quote(book.supplier()));
    }
}
