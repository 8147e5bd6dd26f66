package dev.brim.app;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.brim.engine.Engine;
import dev.brim.engine.Ledger;
import dev.brim.engine.book.Book;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The arrows between the modules run one way. */
class ModulesTest {
    private static final JavaClasses BRIM = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
            .importPackages("dev.brim");

    @ParameterizedTest
    @CsvSource({
        "dev.brim.engine, ''",
        "dev.brim.avro, org.apache.avro..",
        "dev.brim.backtest, dev.brim.engine dev.brim.engine.demand dev.brim.engine.forecast dev.brim.engine.stock dev.brim.engine.orders dev.brim.engine.terms dev.brim.engine.supplier dev.brim.engine.support com.google.ortools.. com.fasterxml.jackson..",
        "dev.brim.serde, dev.brim.avro org.apache.avro.. org.apache.kafka.common.. com.fasterxml.jackson.. javax.net.ssl",
        "dev.brim.topology, dev.brim.engine dev.brim.engine.demand dev.brim.engine.stock dev.brim.engine.orders dev.brim.engine.proposals dev.brim.engine.book dev.brim.engine.terms dev.brim.avro dev.brim.serde org.apache.avro.. org.apache.kafka.. org.slf4j"
    })
    void aModuleUsesOnlyWhatItMay(String module, String allowed) {
        classes()
                .that()
                .resideInAPackage(module + "..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        (module + ".. java.. org.jspecify.. " + allowed).strip().split(" "))
                .check(BRIM);
    }

    @Test
    void theEngineHasNoInputOutputAndNoClock() {
        noClasses()
                .that()
                .resideInAPackage("dev.brim.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.io", "java.nio.file", "java.net..", "java.util.concurrent..")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(Instant.class, "now")
                .check(BRIM);
    }

    @ParameterizedTest
    @CsvSource({
        "engine, support, ''",
        "engine, supplier, support",
        "engine, terms, support supplier",
        "engine, minimum, support supplier terms",
        "engine, stock, support supplier terms",
        "engine, orders, support supplier terms stock",
        "engine, proposals, support supplier terms orders",
        "engine, demand, support supplier terms stock",
        "engine, forecast, support demand stock",
        "engine, book, support supplier terms minimum stock orders proposals demand forecast",
        "engine, outlook, support terms stock forecast",
        "engine, cups, support supplier terms minimum book",
        "engine, lookahead, support supplier terms minimum book cups",
        "engine, ahead, support supplier terms minimum stock orders demand forecast book lookahead",
        "topology, task, ''",
        "topology, store.codec, task",
        "topology, store, task store.codec",
        "topology, output, task store store.codec",
        "topology, clock, task store output",
        "topology, intake, task store store.codec output clock"
    })
    void aRoomUsesOnlyThoseBelowIt(String module, String room, String below) {
        String root = "dev.brim." + module + ".";
        String[] allowed = Stream.of((room + " " + below).strip().split(" "))
                .map(name -> root + name)
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage(root + room)
                .should()
                .dependOnClassesThat(
                        resideInAnyPackage(root + "*", root + "*.*").and(resideOutsideOfPackages(allowed)))
                .allowEmptyShould(true)
                .check(BRIM);
    }

    @Test
    void aPolicySeesItsBookOnlyThroughTheViewThatChangesNothing() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.brim.engine.cups", "dev.brim.engine.lookahead", "dev.brim.engine.ahead")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Book.class, Ledger.class, Engine.class)
                .check(BRIM);
    }

    @Test
    void theCommandsPackagesFormNoCycle() {
        slices().matching("dev.brim.app.(*)..").should().beFreeOfCycles().check(BRIM);
        slices().matching("dev.brim.app.(**)").should().beFreeOfCycles().check(BRIM);
    }
}
