package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.files.ReadOptions;
import dev.brim.app.files.TermsFile;
import dev.brim.app.host.Ports;
import dev.brim.app.local.LocalKafka;
import dev.brim.app.rig.Auditor;
import dev.brim.app.rig.Child;
import dev.brim.app.rig.Instance;
import dev.brim.app.rig.Stack;
import dev.brim.engine.Order;
import dev.brim.engine.RandomCase;
import dev.brim.engine.Request;
import dev.brim.topology.TermsParts;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiHasAccessModifier;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The two promises, held against the first release as it is built from the history. */
@Tag("slow")
class ReleaseIT {
    private static final String FIRST_RELEASE = "e214966";
    private static final String FLAGS = Cli.COSTS + " --clock event";

    private static Path release;

    @TempDir
    Path dir;

    @BeforeAll
    static void buildTheRelease(@TempDir Path folder) {
        release = folder;
        new Child(Path.of(".."), Map.of(), "git archive -o", folder.resolve("source.tar"), FIRST_RELEASE).output();
        new Child(folder, Map.of(), "tar -xf source.tar").output();
        released("--version").output();
    }

    private static Child released(Object... arguments) {
        return new Child(release, Map.of(), release.resolve("brim"), Cli.arguments(arguments));
    }

    private static JApiCmpArchive jar(Path root, String module) throws IOException {
        try (var files = Files.newDirectoryStream(root.resolve(module + "/target"), "brim-*[0-9].jar")) {
            return new JApiCmpArchive(files.iterator().next().toFile(), "");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"schemas", "engine", "topology"})
    void programsCompiledOrWrittenAgainstItStillFit(String module) throws IOException {
        assertThat(breaks(jar(release, module), jar(Path.of(".."), module))).isEmpty();
        assertThat(breaks(jar(Path.of(".."), module), jar(release, module)))
                .as("going back would take things away, and that shows")
                .isNotEmpty();
    }

    /** japicmp also reports what no program can reach: package-private members, and the insides of hidden types. */
    private static List<String> breaks(JApiCmpArchive before, JApiCmpArchive after) {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.getClassPathEntries().addAll(List.of(Child.classPath().split(File.pathSeparator)));
        List<JApiClass> classes = new JarArchiveComparator(options).compare(before, after);
        Set<String> reachable = classes.stream()
                .filter(ReleaseIT::wasVisible)
                .map(JApiClass::getFullyQualifiedName)
                .collect(Collectors.toSet());
        assertThat(reachable).hasSizeGreaterThan(8);
        return classes.stream()
                .filter(type -> wasVisible(type)
                        && reachable.contains(type.getFullyQualifiedName().replaceAll("\\$.*", "")))
                .flatMap(type -> Stream.<List<? extends JApiCompatibility>>of(
                                List.of(type, type.getSuperclass()),
                                type.getInterfaces(),
                                type.getConstructors(),
                                type.getMethods(),
                                type.getFields())
                        .flatMap(List::stream)
                        .filter(part -> !(part instanceof JApiHasAccessModifier member)
                                || member.getAccessModifier().getOldModifier().isEmpty()
                                || wasVisible(member))
                        .flatMap(part -> part.getCompatibilityChanges().stream())
                        .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                        .map(change -> type.getFullyQualifiedName() + ": " + change.getType()))
                .toList();
    }

    private static boolean wasVisible(JApiHasAccessModifier part) {
        return part.getAccessModifier()
                .getOldModifier()
                .filter(access -> access == AccessModifier.PUBLIC || access == AccessModifier.PROTECTED)
                .isPresent();
    }

    @Test
    void itsDataAndStateOpenWholeAndTheTwoCanTakeTurns() throws IOException {
        Object[] local = {
            "local --data-dir", dir.resolve("data"), "--kafka-port", Ports.free(), "--registry-port", Ports.free()
        };
        Stack stack =
                Stack.withDefaultNames(Ports.address((int) local[3]), "http://" + Ports.address((int) local[5]), dir);
        Path terms = Files.writeString(dir.resolve("terms.csv"), "policy,joint_cost\nlookahead,30\n");
        List<Request> requests = RandomCase.rich(7, 8, 1_200).requests();
        int quarter = requests.size() / 4;
        try (Child kafka = released(local).awaitLog("ready");
                Instance old = runReleased(stack, "a")) {
            stack.command("", TermsParts.of(TermsFile.read(terms, ReadOptions.quiet(false))));
            take(stack, old, requests.subList(0, quarter));
            assertThat(kafka.stop()).isZero();
        }
        try (Child kafka = Child.brim(Map.of(), local)) {
            kafka.awaitLog("ready");
            try (Instance upgraded = stack.run("a", Map.of(), FLAGS)) {
                take(stack, upgraded, requests.subList(quarter, 2 * quarter));
            }
            try (Instance old = runReleased(stack, "b")) {
                take(stack, old, requests.subList(2 * quarter, 3 * quarter));
            }
            try (Instance back = stack.run("a", Map.of(), FLAGS)) {
                stack.send(requests.subList(3 * quarter, requests.size()));
                stack.endTime();
                Child.until("nothing open", () -> Auditor.openRequests(stack.cluster(), "brim") == 0);

                // The two versions of lookahead plan differently, so no undisturbed run equals this one.
                assertThat(stack.orders())
                        .isNotEmpty()
                        .allMatch(order -> order.policy().label().equals("lookahead"))
                        .allMatch(order -> order.costs().joint().intValue() == 30);
                stack.stopAndAudit(back);
            }
        }
    }

    @Test
    void itStopsAtStockAndDamagesNothing() throws IOException {
        try (LocalKafka kafka = new LocalKafka(dir.resolve("data"), 0, 0)) {
            Stack stack = Stack.withDefaultNames(kafka.bootstrapServer(), kafka.registryUrl(), dir);
            Path count = Files.writeString(dir.resolve("count.csv"), "retailer,item,quantity\nshop0,a,3\n");
            List<Request> requests = RandomCase.rich(7, 8, 600).requests();
            int third = requests.size() / 3;
            try (Instance old = runReleased(stack, "a")) {
                Cli.run("stock set", count, stack.flags()).ok();
                Child.until(
                        "the old version keeps the count",
                        () -> Cli.run("dead-letters", stack.flags()).out().contains("part 0 of 0"));
                take(stack, old, requests.subList(0, third));
            }
            try (Instance upgraded = stack.run("a", Map.of(), FLAGS, "--pack-size 6")) {
                take(stack, upgraded, requests.subList(third, 2 * third));
            }
            stack.send(requests.subList(2 * third, requests.size()));
            List<Order> before = stack.orders();

            try (Child old = released(
                    "run", stack.flags(), FLAGS, "--http-port", Ports.free(), "--state-dir", dir.resolve("b"))) {
                assertThat(old.awaitLog("format version 2").awaitExit()).isEqualTo(1);
            }
            assertThat(stack.orders()).isEqualTo(before);
            try (Instance back = stack.run("a", Map.of(), FLAGS, "--pack-size 6")) {
                stack.endTime();
                Child.until("nothing open", () -> Auditor.openRequests(stack.cluster(), "brim") == 0);
                stack.stopAndAudit(back);
            }
        }
    }

    private Instance runReleased(Stack stack, String folder) {
        int port = Ports.free();
        return new Instance(
                        released("run", stack.flags(), FLAGS, "--http-port", port, "--state-dir", dir.resolve(folder)),
                        port)
                .awaitReady();
    }

    private static void take(Stack stack, Instance service, List<Request> requests) {
        stack.send(requests);
        stack.stopAndAudit(service);
    }
}
