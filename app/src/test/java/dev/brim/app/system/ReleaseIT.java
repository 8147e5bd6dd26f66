package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.files.lists.TermsFile;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.host.Ports;
import dev.brim.app.local.LocalKafka;
import dev.brim.app.rig.Auditor;
import dev.brim.app.rig.Child;
import dev.brim.app.rig.Instance;
import dev.brim.app.rig.Release;
import dev.brim.app.rig.SharedKafka;
import dev.brim.app.rig.Stack;
import dev.brim.engine.Order;
import dev.brim.engine.RandomCase;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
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
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The two promises, held against the earlier releases. */
@Tag("slow")
@org.junit.jupiter.api.Order(2)
class ReleaseIT {

    private static final String FLAGS = Cli.COSTS + " --clock event";

    @TempDir
    Path dir;

    private static JApiCmpArchive jar(Path root, String module) throws IOException {
        try (Stream<Path> files = Files.list(root.resolve(module + "/target"))) {
            return new JApiCmpArchive(
                    files.map(Path::toFile)
                            .filter(file -> file.getName().matches("brim-.*\\d\\.jar"))
                            .max(Comparator.comparingLong(File::lastModified))
                            .orElseThrow(),
                    "");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"schemas", "engine", "topology"})
    void programsCompiledOrWrittenAgainstThemStillFit(String module) throws IOException {
        JApiCmpArchive present = jar(Path.of(".."), module);
        assertThat(breaks(jar(Release.FIRST.root(), module), present)).isEmpty();
        for (Release release : List.of(Release.SECOND, Release.THIRD)) {
            assertThat(breaks(jar(release.root(), module), present))
                    .as("the rooms are no library")
                    .allMatch(line -> line.matches("dev\\.brim\\.(engine|topology)\\.[a-z]+\\..*"));
        }
        assertThat(breaks(present, jar(Release.FIRST.root(), module)))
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

    @ParameterizedTest
    @EnumSource(names = {"FIRST", "SECOND"})
    void itsDataAndStateOpenWholeAndTheTwoCanTakeTurns(Release release) throws IOException {
        Object[] local = {
            "local --data-dir", dir.resolve("data"), "--kafka-port", Ports.free(), "--registry-port", Ports.free()
        };
        Stack stack =
                Stack.withDefaultNames(Ports.address((int) local[3]), "http://" + Ports.address((int) local[5]), dir);
        Path terms = Files.writeString(
                dir.resolve("terms.csv"),
                release == Release.FIRST
                        ? "policy,joint_cost\nlookahead,30\n"
                        : "policy,joint_cost,stock,lead_time,pack_size\nlookahead,30,ahead,2d,6\n");
        List<Request> requests = RandomCase.rich(7, 8, 1_200).requests();
        int quarter = requests.size() / 4;
        try (Child kafka = release.brim(local).awaitLog("ready");
                Instance old = release.run(stack, "a", FLAGS).awaitReady()) {
            stack.command("", TermsParts.of(TermsFile.read(terms, ReadOptions.quiet(false))));
            take(stack, old, requests.subList(0, quarter));
            assertThat(kafka.stop()).isZero();
        }
        try (Child kafka = Child.brim(Map.of(), local)) {
            kafka.awaitLog("ready");
            try (Instance upgraded = stack.run("a", Map.of(), FLAGS)) {
                take(stack, upgraded, requests.subList(quarter, 2 * quarter));
            }
            try (Instance old = release.run(stack, "b", FLAGS).awaitReady()) {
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

    @ParameterizedTest
    @EnumSource(names = {"FIRST", "SECOND"})
    void itsOrdersBecomeLinesAndItStopsAtTheFirstReceipt(Release release) throws IOException {
        boolean hasStock = release != Release.FIRST;
        Stack stack = hasStock
                ? Stack.fresh(SharedKafka.get(), dir)
                : Stack.fresh(SharedKafka.get(), dir).withDefaultSideTopics();
        String shop = "of-" + release;
        String terms = OnLocalKafka.HARD + " --lead-time 3d" + (hasStock ? " --pack-size 12" : "");
        String order;
        try (Instance old = release.run(stack, "a", terms).awaitReady()) {
            stack.send(List.of(Stack.dueIn(3 * Times.DAY_MILLIS, shop, "a", 5)));
            order = stack.awaitOrders(1).get(0).id();
            if (hasStock) {
                stack.send(List.of(Stack.dueIn(2 * Times.DAY_MILLIS, shop, "b", 4)));
                Child.until(
                        "the draw",
                        () -> Cli.run("stock list", stack.flags()).out().endsWith(",3\n"));
                release.brim("reopen", order, "--item flour --quantity 2", stack.earlierFlags(), old.flag())
                        .output();
            }
            stack.stopAndAudit(old);
        }
        try (Instance upgraded = stack.run("a", Map.of(), terms).awaitReady()) {
            assertThat(Cli.run("deliveries --csv", upgraded.flag()).rows())
                    .singleElement()
                    .asString()
                    .startsWith("," + order + ",flour," + (hasStock ? 12 : 5) + ",0,");
            assertThat(Cli.run("stock list --detail", upgraded.flag()).rows())
                    .containsExactly(hasStock ? ",flour,0,10,9,1" : ",flour,0,5,5,0");
            assertThat(Cli.run("reopen", order, "--item flour --quantity 4", stack.flags(), upgraded.flag())
                            .ok()
                            .err())
                    .contains(
                            hasStock
                                    ? List.of("not again: 2 units", "for requests: 1 unit", "did not come: 1 unit")
                                    : List.of("for requests: 4 units"));
            Cli.run("receive --order", order, stack.flags()).ok();
            stack.awaitOrders(2);
            stack.stopAndAudit(upgraded);
        }
        try (Instance old = release.run(stack, "b", terms)) {
            assertThat(old.process().awaitExit()).isEqualTo(1);
            assertThat(old.process().log()).containsAnyOf("format version 2", "field 9");
        }
    }

    @Test
    void theThirdTakesTurnsUntilAnItemIsSwitched() throws IOException {
        Stack stack = Stack.fresh(SharedKafka.get(), dir);
        String terms = OnLocalKafka.HARD
                + " --lead-time 3d --pack-size 12 --unit-price 2 --deliveries confirmed --shelf-life 9d";
        String events = "--order-events-topic " + stack.cluster().eventsTopic();
        try (Instance first = stack.run("a", Map.of(), terms).awaitReady()) {
            stack.send(List.of(Stack.dueIn(3 * Times.DAY_MILLIS, "third", "a", 5)));
            stack.awaitOrders(1);
            stack.stopAndAudit(first);
        }
        try (Instance old = Release.THIRD.run(stack, "a", terms, events).awaitReady()) {
            stack.send(List.of(
                    Stack.dueIn(2 * Times.DAY_MILLIS, "third", "b", 9),
                    Stack.dueIn(30 * Times.DAY_MILLIS, "third", "c", 40)));
            stack.awaitOrders(2);
            assertThat(old.process().stop()).isZero();
        }
        try (Instance upgraded = stack.run("a", Map.of(), terms).awaitReady()) {
            assertThat(Cli.run("switch third flour mill --wait", stack.flags())
                            .ok()
                            .err())
                    .contains(
                            "a stock of 10, and 40 units of open requests. Still to come from earlier orders: 24 units");
            assertThat(upgraded.process().stop()).isZero();
        }
        try (Instance old = Release.THIRD.run(stack, "b", terms, events)) {
            assertThat(old.process().awaitExit()).isEqualTo(1);
            assertThat(old.process().log()).contains("field 15");
        }
    }

    @Test
    void theFirstStopsAtStockAndDamagesNothing() throws IOException {
        try (LocalKafka kafka = new LocalKafka(dir.resolve("data"), 0, 0)) {
            Stack stack = Stack.withDefaultNames(kafka.bootstrapServer(), kafka.registryUrl(), dir);
            Path count = Files.writeString(dir.resolve("count.csv"), "retailer,item,quantity\nshop0,a,3\n");
            List<Request> requests = RandomCase.rich(7, 8, 600).requests();
            int third = requests.size() / 3;
            try (Instance old = Release.FIRST.run(stack, "a", FLAGS).awaitReady()) {
                Cli.run("stock set --no-wait", count, stack.flags()).ok();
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

            try (Instance old = Release.FIRST.run(stack, "b", FLAGS)) {
                assertThat(old.process().awaitLog("format version 2").awaitExit())
                        .isEqualTo(1);
            }
            assertThat(stack.orders()).isEqualTo(before);
            try (Instance back = stack.run("a", Map.of(), FLAGS, "--pack-size 6")) {
                stack.endTime();
                Child.until("nothing open", () -> Auditor.openRequests(stack.cluster(), "brim") == 0);
                stack.stopAndAudit(back);
            }
        }
    }

    @Test
    void aServiceThatALargeOrderHasStoppedRecoversByUpgrading() throws IOException {
        Stack stack = Stack.fresh(SharedKafka.get(), dir);
        String json = "--topic-format json";
        Path demand = Files.write(
                dir.resolve("demand.csv"),
                IntStream.rangeClosed(0, 13_000)
                        .mapToObj(i -> i == 0
                                ? "retailer,request_id,item,quantity,deadline"
                                : "shop,r" + i + ",flour,1,"
                                        + LocalDate.now(ZoneOffset.UTC).plusDays(60))
                        .toList());
        try (Instance old = Release.SECOND.run(stack, "a", Cli.COSTS, json).awaitReady()) {
            Cli.run("send --wait", demand, json, stack.flags()).ok();
            Cli.run("order-now shop --no-wait", json, stack.flags()).ok();
            assertThat(old.process().awaitExit()).isEqualTo(1);
            assertThat(old.process().log()).contains("RecordTooLargeException");
        }
        try (Instance upgraded = stack.run("a", Map.of(), Cli.COSTS, json)) {
            Child.until(
                    "the order",
                    () -> !Cli.run("orders", json, stack.flags()).rows().isEmpty());
            assertThat(upgraded.process().stop()).isZero();
        }
        assertThat(Cli.run("orders --format lines", json, stack.flags()).rows())
                .singleElement()
                .asString()
                .contains(",flour,13000");
        assertThat(Cli.run("orders", json, stack.flags()).rows())
                .hasSize(13_000)
                .doesNotHaveDuplicates();
    }

    private static void take(Stack stack, Instance service, List<Request> requests) {
        stack.send(requests);
        stack.stopAndAudit(service);
    }
}
