package dev.brim.topology;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.BookId;
import dev.brim.engine.ClockType;
import dev.brim.engine.Engine;
import dev.brim.engine.Limits;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Term;
import dev.brim.topology.DeadLetters.Cause;
import dev.brim.topology.clock.EventTimekeeper;
import dev.brim.topology.clock.Ticks;
import dev.brim.topology.clock.Timekeeper;
import dev.brim.topology.clock.Upkeep;
import dev.brim.topology.clock.WallTimekeeper;
import dev.brim.topology.intake.Commands;
import dev.brim.topology.intake.DeliveryNews;
import dev.brim.topology.intake.Endings;
import dev.brim.topology.intake.HeldInput;
import dev.brim.topology.intake.Intake;
import dev.brim.topology.intake.LiveEvents;
import dev.brim.topology.intake.LiveTerms;
import dev.brim.topology.intake.PastSales;
import dev.brim.topology.intake.Requests;
import dev.brim.topology.intake.StockChanges;
import dev.brim.topology.output.Hop;
import dev.brim.topology.output.Outbox;
import dev.brim.topology.store.Census;
import dev.brim.topology.store.CupPages;
import dev.brim.topology.store.DoneCommands;
import dev.brim.topology.store.Expiry;
import dev.brim.topology.store.IdFilter;
import dev.brim.topology.store.Leftovers;
import dev.brim.topology.store.Lifetimes;
import dev.brim.topology.store.Progress;
import dev.brim.topology.store.RecentRefusals;
import dev.brim.topology.store.StoreLedger;
import dev.brim.topology.store.StoredTerms;
import dev.brim.topology.store.TaskState;
import dev.brim.topology.store.TaskStores;
import dev.brim.topology.task.Inbound;
import dev.brim.topology.task.Job;
import dev.brim.topology.task.Refusal;
import dev.brim.topology.task.Wiring;
import dev.brim.topology.task.WorkBudget;
import java.util.List;
import java.util.UUID;
import java.util.function.LongSupplier;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;

/** One life of one task: an engine rebuilt from the stores, and the way from a record to it. */
final class Partition {

    private final Setup setup;
    private final int number;
    private final LongSupplier wallMillis;
    private final TaskState state;
    private final Outbox outbox;
    private final Intake intake;
    private final IdFilter ids;
    private final Census census;
    private final Progress progress;
    private final CupPages cups;
    private final Engine engine;
    private final Timekeeper time;
    private final Upkeep upkeep;
    private final Endings endings;
    private final Requests requests;
    private final Commands commands;
    private final HeldInput input;
    private final Monitor.Task gauge;

    /**
     * Sent to this task itself when work is left over. Its return proves a commit, so the work can go on without a
     * punctuation, which a test driver does not give and a clock that has stepped back holds up.
     */
    private final Hop.Tick nudge;

    private boolean nudgeIsAway;

    /** What the monitor knows of this task's heap. */
    private long publishedBytes;

    /** Shared by all the records between two punctuations, since Streams may commit after none of them. */
    private WorkBudget budget;

    Partition(ProcessorContext<byte[], byte[]> context, Setup setup, TaskStores stores, Census census) {
        progress = stores.progress;
        this.setup = setup;
        this.census = census;
        wallMillis = context::currentSystemTimeMs;

        KeyValueStore<Bytes, byte[]> books = stores.books;
        number = context.taskId().partition();
        nudge = new Hop.Tick(number, UUID.randomUUID(), 0);
        budget = setup.budgets().get();
        Wiring wiring = setup.wiring();
        state = new TaskState(books, setup.partitions());
        outbox = new Outbox(context, wiring);
        intake = new Intake(wiring);
        ids = new IdFilter(stores.requests, setup.heapShareBytes());
        cups = new CupPages(stores.cups, books, census.pages());

        Expiry expiry = new Expiry(context, stores);
        StoredBooks stored = new StoredBooks(stores);
        StoreLedger ledger = new StoreLedger(
                stores,
                stored,
                cups,
                ids,
                expiry,
                state,
                outbox,
                setup.monitor().maxBookBytes());
        engine = new Engine(
                setup.terms(), setup.clock(), ledger, new Limits(setup.maxOpenPerBook(), setup.monitor()::shortage));
        time = setup.clock() == ClockType.WALL
                ? new WallTimekeeper(context, engine, new Ticks(context, outbox, setup.partitions()))
                : new EventTimekeeper(context, engine, state);
        upkeep = new Upkeep(
                context,
                new Ticks(context, outbox, setup.partitions()),
                time,
                state,
                expiry,
                new Lifetimes(stores, ledger.lines(), engine::termsOf),
                new Leftovers(context, stores, engine),
                setup.retentionMillis());
        endings = new Endings(context, outbox, time, new RecentRefusals(books), new DoneCommands(stores, expiry));
        requests = new Requests(engine, time, stored, wiring.meter(), endings);
        commands = new Commands(
                new LiveTerms(books, state, engine, wiring.meter()),
                new StockChanges(engine, time, endings, wiring, setup.retentionMillis()),
                new DeliveryNews(engine, time, endings, setup.events(), setup.retentionMillis()),
                new PastSales(engine, time, setup.stock().obstacle(), setup.monitor()::shortage, ledger.demand()),
                new LiveEvents(ledger.demand(), ledger.lines(), engine, time),
                engine,
                time,
                books,
                endings);
        input = new HeldInput(books, state, this::plan, endings);

        engine.shedWhile(() -> setup.monitor().isShortOfRoom(engine.load().heapBytes() - publishedBytes));
        StoredTerms.retailers(books)
                .forEach(retailer -> engine.replaceTerms(retailer, StoredTerms.of(books, retailer)));
        CupPages.forEach(stores.cups, (book, open) -> {
            restore(book, open);
            open.forEach(request -> time.arrived(request.arrivalMillis()));
        });
        // A shelf life among the terms of this start may be new to books that have no timer yet.
        (setup.terms().sets(Term.SHELF_LIFE) ? ledger.lines().books("") : ledger.watchedBooks())
                .forEach(book -> restore(book, List.of()));
        ledger.proposals().books().forEach(book -> restore(book, List.of()));
        gauge = setup.monitor().startTask(setup.clock());
        publish();
    }

    void receive(Inbound record) {
        beginClaims();
        boolean isHop = record.topic().equals(setup.topics().internal());
        if (isHop) {
            receiveHop(record);
        } else {
            route(record);
        }
        progress.read(record);
        proceed(isHop);
    }

    void punctuate() {
        long startNanos = System.nanoTime();
        budget = setup.budgets().get();
        beginClaims();
        time.punctuate();
        upkeep.punctuate();
        // Other tasks may have taken the room meanwhile.
        engine.makeRoom();
        proceed(true);
        progress.flush();
        ids.maintain(setup.budgets().get());
        setup.monitor().add(Monitor.Count.PUNCTUATION_NANOS, System.nanoTime() - startNanos);
    }

    void close() {
        gauge.close();
    }

    private void beginClaims() {
        state.beginClaims(time::nowMillis, wallMillis);
    }

    private void restore(BookId book, List<OpenRequest> open) {
        try {
            engine.restore(book, open);
        } catch (IllegalArgumentException e) {
            throw new UnusableStateException(e.getMessage() + ". Nothing is lost; mend the terms and start again");
        }
    }

    /** Held input comes first, then the orders that are due, and housekeeping with what is left of the budget. */
    private void proceed(boolean withHousekeeping) {
        boolean finished = input.drain(budget)
                && time.wake(budget)
                && (!withHousekeeping || (census.mend(cups, budget) && upkeep.proceed(budget)));
        if (!finished && !nudgeIsAway) {
            nudgeIsAway = true;
            outbox.signal(nudge, number);
        }
        publish();
    }

    private void publish() {
        publishedBytes = engine.load().heapBytes();
        gauge.publish(engine.load(), time.attentionMillis(), time.nowMillis());
    }

    private void receiveHop(Inbound record) {
        Hop hop;
        try {
            hop = Hop.decode(requireNonNull(record.value()));
        } catch (RuntimeException e) {
            // A newer Brim marks the stores before it writes here, so this is somebody else's record, and is kept.
            endings.refused(
                    record,
                    new Refusal(
                            Cause.MALFORMED,
                            "this Brim did not write this record, and nobody else may write to the internal topic"));
            return;
        }
        if (hop instanceof Hop.Stray stray) {
            route(stray.inbound(record.key(), record.headers()));
        } else if (hop.equals(nudge)) {
            nudgeIsAway = false;
            budget = setup.budgets().get();
        } else if (hop instanceof Hop.Answer answer) {
            answered(answer.life(), answer.number());
        } else if (hop instanceof Hop.Tick tick && tick.fromPartition() == number) {
            answered(tick.life(), tick.number());
        } else if (hop instanceof Hop.Tick tick) {
            outbox.signal(new Hop.Answer(tick.life(), tick.number()), tick.fromPartition());
        }
    }

    private void answered(UUID life, long tick) {
        time.answered(life, tick);
        upkeep.answered(life, tick);
    }

    private void route(Inbound written) {
        try {
            Inbound record = intake.keyed(written);
            int owner = intake.retailer(record).isEmpty()
                    ? number
                    : Inbound.partitionOf(requireNonNull(record.key()), setup.partitions());
            state.ensureSaved();
            if (owner != number && record.value() != null) {
                outbox.stray(record, record.value(), owner);
            } else {
                input.receive(record, budget);
            }
        } catch (Refusal refusal) {
            endings.refused(written, refusal);
        }
    }

    private Job plan(Inbound record) throws Refusal {
        if (state.holdsInput()) {
            // Limits go by the published load, and held records are applied many at a time.
            publish();
        }
        if (intake.isControl(record)) {
            state.flush();
            return commands.plan(record, intake.command(record));
        }
        return requests.plan(record, intake.request(record, time));
    }
}
