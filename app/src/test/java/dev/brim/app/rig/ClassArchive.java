package dev.brim.app.rig;

import dev.brim.app.cli.Main;
import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The classes that a broker and a service load, archived so that a JVM starts a quarter sooner. Making it takes longer
 * than a few starts save, so only the slow profile asks for it.
 */
final class ClassArchive {
    /** An archive can hold jars only, and they must come first. */
    static final String CLASS_PATH = entries()
            .sorted(Comparator.comparing(entry -> !entry.endsWith(".jar")))
            .collect(Collectors.joining(File.pathSeparator));

    private static List<String> options;

    private ClassArchive() {}

    static synchronized List<String> options() {
        if (options == null) {
            options = Boolean.getBoolean("brim.archivesClasses") ? make() : List.of();
        }
        return options;
    }

    private static List<String> make() {
        Path archive = Path.of("target", "classes.jsa").toAbsolutePath();
        String jars = entries().filter(entry -> entry.endsWith(".jar")).collect(Collectors.joining(File.pathSeparator));
        new Child(
                        Path.of("."),
                        Map.of("CLASSPATH", jars),
                        Child.JAVA,
                        Child.QUICK_JVM,
                        List.of("-XX:ArchiveClassesAtExit=" + archive),
                        Main.class.getName(),
                        "demo")
                .output();
        // A JVM with another class path starts without it, and need not say so.
        return List.of("-XX:SharedArchiveFile=" + archive, "-Xlog:cds*=off");
    }

    private static Stream<String> entries() {
        return Stream.of(Child.classPath().split(File.pathSeparator));
    }
}
