package dev.brim.bench;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.ClockType;
import dev.brim.engine.Engine;
import dev.brim.engine.Limits;
import dev.brim.engine.Request;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One request's whole life in the engine, orders included, against its insertion in a TreeMap and its removal. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(
        value = 1,
        jvmArgs = {"-Xms2g", "-Xmx2g"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 2)
public class EngineBench {
    /** About how many requests are open in the steady state. */
    @Param({"100000", "1000000"})
    public int open;

    @Param({"engine", "map"})
    public String subject = "";

    private final Engine engine = new Engine(Workload.TERMS, ClockType.EVENT, new NullLedger(), Limits.NONE);
    private final TreeMap<Request, Request> map =
            new TreeMap<>(Comparator.comparingLong(Request::deadlineMillis).thenComparing(Request::id));
    private Workload workload = new Workload("many", 1);
    private boolean isEngine;

    static void report() throws RunnerException {
        Map<String, Double> nanos = new HashMap<>();
        for (RunResult result : new Runner(new OptionsBuilder()
                        .include(EngineBench.class.getName())
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .run()) {
            nanos.put(
                    result.getParams().getParam("subject") + result.getParams().getParam("open"),
                    result.getPrimaryResult().getScore());
        }
        ToDoubleFunction<String> of = key -> requireNonNull(nanos.get(key));
        Bench.compare(
                "engine against TreeMap, 100,000 open",
                "ns",
                of.applyAsDouble("engine100000"),
                of.applyAsDouble("map100000"));
        Bench.compare(
                "engine against TreeMap, 1,000,000 open",
                "ns",
                of.applyAsDouble("engine1000000"),
                of.applyAsDouble("map1000000"));
        Bench.compare(
                "engine, 1,000,000 open against 100,000",
                "ns",
                of.applyAsDouble("engine1000000"),
                of.applyAsDouble("engine100000"));
    }

    @Setup
    public void reachTheSteadyState() {
        isEngine = subject.equals("engine");
        // A request stays open for about half the longest notice.
        workload = new Workload("many", 2.0 * open / Workload.REQUESTS_PER_DAY);
        for (int i = 0; i < 2.5 * open; i++) {
            request();
        }
        long held = isEngine ? engine.load().requests() : map.size();
        if (Math.abs(held - open) > 0.2 * open) {
            throw new IllegalStateException(held + " requests are open, not about " + open);
        }
    }

    @Benchmark
    public Object request() {
        Request request = workload.next();
        if (isEngine) {
            while (engine.nextWakeMillis() < request.arrivalMillis()) {
                engine.wakeNext();
            }
            return engine.accept(request, request.arrivalMillis());
        }
        map.put(request, request);
        return map.size() > open ? map.pollFirstEntry() : request;
    }
}
