package dev.brim.app.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.brim.app.cli.Cli;
import dev.brim.app.cli.Main;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.awaitility.Awaitility;

/** A real process, with its output in a file. */
public final class Child implements AutoCloseable {
    static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
    static final String QUICK_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

    /** The environment in which Brim's launcher and Maven start soonest. */
    public static final Map<String, String> QUICK = Map.of("JAVA_OPTS", QUICK_JVM, "MAVEN_OPTS", QUICK_JVM);

    private static final AtomicInteger COUNT = new AtomicInteger();

    static {
        Awaitility.setDefaultTimeout(Duration.ofMinutes(3));
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly)));
    }

    private final Process process;
    private final Path log;

    public Child(Path dir, Map<String, String> environment, Object... command) {
        try {
            log = Files.createDirectories(Path.of("target", "process-logs"))
                    .resolve(ProcessHandle.current().pid() + "-" + COUNT.incrementAndGet() + ".log");
            ProcessBuilder builder = new ProcessBuilder(Cli.arguments(command))
                    .directory(dir.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile());
            builder.environment().putAll(environment);
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A JVM on the tests' class path, set to start quickly unless the environment has {@code JAVA_OPTS}. */
    public static Child java(Map<String, String> environment, Object... arguments) {
        Map<String, String> all = new HashMap<>(environment);
        all.put("CLASSPATH", ClassArchive.CLASS_PATH);
        return new Child(
                Path.of("."),
                all,
                JAVA,
                ClassArchive.options(),
                environment.getOrDefault("JAVA_OPTS", QUICK_JVM + " -Xmx1g"),
                Cli.arguments(arguments));
    }

    public static String classPath() {
        return System.getProperty("surefire.test.class.path", System.getProperty("java.class.path"));
    }

    public static Child brim(Map<String, String> environment, Object... arguments) {
        return java(environment, Main.class.getName(), Cli.arguments(arguments));
    }

    public static void until(String what, Callable<Boolean> condition) {
        await().alias(what)
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(200))
                .until(condition);
    }

    public String log() {
        try {
            return new String(Files.readAllBytes(log), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Child awaitLog(String words) {
        until(words + " in " + log, () -> log().contains(words) || !process.isAlive());
        assertThat(log()).contains(words);
        return this;
    }

    public int awaitExit() {
        return process.onExit().orTimeout(15, TimeUnit.MINUTES).join().exitValue();
    }

    /** The output of a process that must succeed. */
    public String output() {
        int status = awaitExit();
        assertThat(status).as(log()).isZero();
        return log();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** SIGTERM; returns the exit status. */
    public int stop() {
        process.destroy();
        return awaitExit();
    }

    public void signal(String name) {
        new Child(Path.of("."), Map.of(), "sh -c", List.of("kill -" + name + " " + process.pid())).output();
    }

    /** SIGKILL. */
    @Override
    public void close() {
        process.destroyForcibly();
        awaitExit();
    }
}
