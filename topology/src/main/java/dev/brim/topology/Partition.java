package dev.brim.topology;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.ClockType;
import dev.brim.engine.Engine;
import dev.brim.engine.Limits;
import dev.brim.engine.Outcome;
import dev.brim.topology.DeadLetters.Cause;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;

/** One life of one task: an engine rebuilt from the stores, and the way from a record to it. */
final class Partition {
    /** The id filters of all partitions together take at most one part in this many of the heap. */
    private static final int FILTERS_SHARE = 16;

    private final Setup setup;
    private final int number;
    private final TaskState state;
    private final Outbox outbox;
    private final Intake intake;
    private final Expiry expiry;
    private final IdFilter ids;
    private final Engine engine;
    private final Timekeeper time;
    private final Commands commands;
    private final Monitor.Task gauge;

    Partition(ProcessorContext<byte[], byte[]> context, Setup setup) {
        this.setup = setup;
        KeyValueStore<Bytes, byte[]> books = context.getStateStore(BrimTopology.BOOKS);
        number = context.taskId().partition();
        state = new TaskState(books, setup.partitions());
        outbox = new Outbox(context, setup);
        intake = new Intake(setup);
        expiry = new Expiry(context, setup.retentionMillis());
        ids = new IdFilter(
                context.getStateStore(BrimTopology.REQUESTS),
                Runtime.getRuntime().maxMemory() / FILTERS_SHARE / setup.partitions());
        StoredBooks stored = new StoredBooks(name -> context.<KeyValueStore<Bytes, byte[]>>getStateStore(name));
        engine = new Engine(
                setup.terms(),
                setup.clock(),
                new StoreLedger(context, stored, ids, expiry, outbox),
                new Limits(setup.maxOpenPerBook(), setup.monitor()::shortage));
        stored.liveTerms(Keys.ALL_TERMS).forEach((retailer, rows) -> engine.setTerms(retailer, rows, 0));

        time = setup.clock() == ClockType.WALL
                ? new WallTimekeeper(context, engine, outbox, setup.partitions())
                : new EventTimekeeper(context, engine, state);
        stored.forEachOpenBook((book, open) -> {
            engine.restore(book, open);
            open.forEach(request -> time.arrived(request.arrivalMillis()));
        });
        commands = new Commands(books, engine, time);
        gauge = setup.monitor().startTask(setup.clock());
        gauge.publish(engine, time.nowMillis());
    }

    void receive(Inbound record) {
        if (record.topic().equals(setup.topics().internal())) {
            receiveHop(record);
        } else {
            receiveInput(record);
        }
        gauge.publish(engine, time.nowMillis());
    }

    void punctuate() {
        WorkBudget budget = new WorkBudget();
        time.punctuate(budget);
        expiry.run(new WorkBudget());
        ids.maintain(new WorkBudget());
        gauge.publish(engine, time.nowMillis());

        setup.monitor().add(Monitor.Count.PUNCTUATION_NANOS, budget.elapsedNanos());
    }

    void close() {
        gauge.close();
    }

    private void receiveHop(Inbound record) {
        Hop hop;
        try {
            hop = Hop.decode(requireNonNull(record.value()));
        } catch (RuntimeException e) {
            // A newer Brim marks the stores before it writes here, so this is somebody else's record, and is kept.
            outbox.deadLetter(
                    record,
                    new Refusal(
                            Cause.MALFORMED,
                            "this Brim did not write this record, and nobody else may write to the internal topic"));
            return;
        }
        if (hop instanceof Hop.Stray stray) {
            receiveInput(new Inbound(
                    record.key(),
                    stray.value(),
                    record.headers(),
                    stray.topic(),
                    stray.partition(),
                    stray.offset(),
                    stray.timestampMillis()));
        } else if (hop instanceof Hop.Answer answer) {
            time.answered(answer.life(), answer.number());
        } else if (hop instanceof Hop.Tick tick && tick.fromPartition() == number) {
            time.answered(tick.life(), tick.number());
        } else if (hop instanceof Hop.Tick tick) {
            outbox.signal(new Hop.Answer(tick.life(), tick.number()), tick.fromPartition());
        }
    }

    private void receiveInput(Inbound record) {
        try {
            boolean isControl = record.topic().equals(setup.topics().control());
            String retailer = intake.retailer(record, isControl);
            int owner =
                    retailer.isEmpty() ? number : Inbound.partitionOf(requireNonNull(record.key()), setup.partitions());
            state.ensureSaved();
            if (owner != number && record.value() != null) {
                outbox.stray(record, record.value(), owner);
            } else if (isControl) {
                commands.run(retailer, intake.command(record));
            } else {
                count(time.apply(intake.request(record, retailer, time)));
            }
        } catch (Refusal refusal) {
            outbox.deadLetter(record, refusal);
        }
    }

    private void count(Outcome outcome) throws Refusal {
        if (outcome instanceof Outcome.Conflict conflict) {
            throw new Refusal(Cause.CONFLICT, conflict.detail());
        }
        if (outcome instanceof Outcome.OverLimit limit) {
            throw new Refusal(Cause.OVER_LIMIT, limit.detail());
        }
        setup.monitor().add(outcome instanceof Outcome.Accepted ? Monitor.Count.ACCEPTED : Monitor.Count.IGNORED, 1);
    }
}
