package dev.brim.app.cli.terms;

import static java.util.Objects.requireNonNull;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.cli.flags.FileFlags;
import dev.brim.app.cli.flags.FileKind;
import dev.brim.app.cli.flags.ServiceFlags;
import dev.brim.app.cli.flags.ZoneFlag;
import dev.brim.app.cli.writing.RecentNames;
import dev.brim.app.cli.writing.WritingCommand;
import dev.brim.app.client.ServiceClient;
import dev.brim.app.files.lists.Catalogue;
import dev.brim.app.files.lists.EventsFile;
import dev.brim.app.files.table.Purpose;
import dev.brim.app.kafka.Messages;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.FailureException;
import dev.brim.app.text.Text;
import dev.brim.app.text.TextTable;
import dev.brim.engine.Event;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "events",
        header = "Tell a running service of promotions, closures and delistings, or list them.",
        description = "",
        subcommands = {EventsCommand.SetCommand.class, EventsCommand.ListCommand.class, EventsCommand.ClearCommand.class
        })
public final class EventsCommand {
    private EventsCommand() {}

    @Command(
            name = "set",
            header = "Send a file of events to the service.",
            description =
                    "Each retailer in the file gets these events in place of its earlier ones; rows that name no retailer replace the earlier such rows."
                            + " It warns of the events that this removes. Safe to repeat.%n")
    static final class SetCommand extends WritingCommand {
        @Parameters(
                paramLabel = "FILE",
                description = "Events as CSV or xlsx. Columns: retailer, supplier, item, from, to, event, factor.")
        Path file = Path.of("");

        @Option(
                names = "--merge",
                description = "Keep the earlier events, except those of a row's supplier, item, name and first day.")
        boolean merges;

        @Mixin
        ZoneFlag zoneFlag = new ZoneFlag();

        @Mixin
        FileFlags fileFlags = new FileFlags();

        @Mixin
        ServiceFlags service = new ServiceFlags();

        @Override
        public void run() {
            List<Event> rows = fileFlags
                    .of(this, FileKind.EVENTS, Purpose.SEND, zoneFlag.zone(this))
                    .read(FileKind.EVENTS, options -> EventsFile.read(file, options, Catalogue.NONE));
            if (rows.isEmpty()) {
                throw new BadInputException(
                        file + " has no rows, so it would change nothing; `brim events clear` removes events");
            }
            Map<String, List<Event>> lists = rows.stream()
                    .collect(Collectors.groupingBy(
                            Event::retailer, TreeMap::new, Collectors.toCollection(ArrayList::new)));
            Set<List<Object>> named = rows.stream().map(SetCommand::keyOf).collect(Collectors.toSet());
            List<Event> current = current(lists.keySet());
            List<Event> others = current.stream()
                    .filter(event -> lists.containsKey(event.retailer()) && !named.contains(keyOf(event)))
                    .toList();
            if (merges) {
                others.forEach(
                        event -> requireNonNull(lists.get(event.retailer())).add(event));
            } else if (!others.isEmpty()) {
                slip("this removes " + Text.count(others.size(), "event") + " that the file does not have, such as "
                        + Text.quote(others.get(0).name()) + " from "
                        + others.get(0).from()
                        + ". Brim learns lifts from past events. With --merge they stay.");
            }
            List<Event> after = Stream.concat(
                            lists.values().stream().flatMap(List::stream),
                            current.stream().filter(event -> !lists.containsKey(event.retailer())))
                    .toList();
            EventsFile.warnings(after, LocalDate.now(ZoneOffset.UTC))
                    .forEach(warning -> console().note("Warning: " + warning));
            send(
                    Text.count(rows.size(), "event"),
                    RecentNames.warnings(EventsFile.selectors(rows), recent()),
                    upload -> lists.forEach(upload::events));
        }

        /** Those of some retailers, and those for all. A merge cannot do without them. */
        private List<Event> current(Set<String> retailers) {
            try {
                ServiceClient client = service.connect(this);
                return Stream.concat(retailers.stream(), Stream.of(""))
                        .distinct()
                        .flatMap(retailer -> client.events(retailer).stream())
                        .toList();
            } catch (FailureException e) {
                if (merges) {
                    throw new FailureException(
                            "nothing was sent: the earlier events are not known, as " + e.getMessage(), e);
                }
                console()
                        .note("This removes any earlier events of these retailers, which are not known, as "
                                + e.getMessage() + ".");
                return List.of();
            }
        }

        private static List<Object> keyOf(Event event) {
            return List.of(event.retailer(), event.supplier(), event.item(), event.name(), event.from());
        }
    }

    @Command(name = "list", header = "Print the events, as a file of events.", description = "")
    static final class ListCommand extends BrimCommand {
        @Parameters(
                paramLabel = "RETAILER",
                arity = "0..1",
                description = "Only this retailer's own, and those for all.")
        @Nullable
        String retailer;

        @Mixin
        ServiceFlags service = new ServiceFlags();

        @Override
        public void run() {
            if (retailer != null) {
                requireName("the retailer", retailer);
            }
            ServiceClient client = service.connect(this);
            TextTable table = new TextTable(EventsFile.HEADER, column -> false);
            (retailer == null ? client.retailersWithEvents() : List.of("", retailer))
                    .forEach(own -> client.events(own).forEach(event -> table.add(EventsFile.row(event))));
            table.csv().forEach(line -> console().out().print(line + "\n"));
            if (table.size() == 0) {
                console().note("There are no events.");
            }
        }
    }

    @Command(name = "clear", header = "Remove events.", description = "Safe to repeat.%n")
    static final class ClearCommand extends RemovingCommand {
        ClearCommand() {
            super("events");
        }

        @Override
        void remove(Messages upload, String retailer) {
            upload.events(retailer, List.of());
        }
    }
}
