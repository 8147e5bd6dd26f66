package dev.brim.app.cli.base;

import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.serde.RegistrySettings;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * What stands behind the flags: {@code BRIM_*} variables, and below them the {@code --config} file. A key is a flag's
 * name, a registry setting under Confluent's name, or anything after {@code kafka.} or {@code serde.}.
 */
public final class Settings implements CommandLine.IDefaultValueProvider {
    private static final String VARIABLE_PREFIX = "BRIM_";
    private static final String KAFKA = "kafka.";
    private static final String SERDE = "serde.";

    /** Kubernetes sets such variables for a Service named brim. */
    private static final Pattern SERVICE_LINK =
            Pattern.compile(".*_(SERVICE_(HOST|PORT.*)|PORT_\\d+_(TCP|UDP).*)|BRIM_PORT");

    /** These say how to read a file. A command takes all their lines, and picks those that are for its files. */
    private static final Set<String> OF_FILES = Set.of(
            "column",
            "set",
            "where",
            "across",
            "sheet",
            "unit",
            "date-format",
            "decimal-mark",
            "encoding",
            "hidden-rows",
            "fill-down-in");

    private record Setting(String value, String source) {}

    private final Set<String> flags = new TreeSet<>();
    private final Map<String, Setting> byFlag = new HashMap<>();
    private final Map<String, List<String>> repeated = new HashMap<>();
    private final Map<String, String> kafka = new HashMap<>();
    private final Map<String, String> serde = new HashMap<>();
    private final Secrets secrets = new Secrets();

    public void load(CommandLine root, String[] args, Map<String, String> environment, Consumer<String> notes) {
        collectFlags(root);
        String file = environment.get(VARIABLE_PREFIX + "CONFIG");
        for (int i = 0; i < args.length && !args[i].equals("--"); i++) {
            if (args[i].startsWith("--config=")) {
                file = args[i].substring("--config=".length());
            } else if (args[i].equals("--config") && i + 1 < args.length) {
                file = args[i + 1];
            }
        }
        if (file != null) {
            loadFile(Path.of(file));
        }
        new TreeMap<>(environment).forEach((name, value) -> {
            if (name.startsWith(VARIABLE_PREFIX)
                    && !value.isEmpty()
                    && !value.startsWith("tcp://")
                    && !SERVICE_LINK.matcher(name).matches()) {
                loadVariable(name, value, notes);
            }
        });
    }

    @Override
    public @Nullable String defaultValue(ArgSpec argument) {
        Setting setting = argument instanceof OptionSpec option && !OF_FILES.contains(plain(option.longestName()))
                ? byFlag.get(plain(option.longestName()))
                : null;
        // Picocli would expand ${...} in a default.
        return setting == null ? null : setting.value().replace("${", "$${");
    }

    /** For a flag that says how to read a file: its variable, or else each of its lines in the settings file. */
    public List<String> all(String flag) {
        return repeated.getOrDefault(plain(flag), List.of());
    }

    String sourceOf(String flag) {
        Setting setting = byFlag.get(plain(flag));
        return setting == null ? flag : setting.source();
    }

    public Map<String, String> kafka() {
        return kafka;
    }

    public Map<String, String> serde() {
        return serde;
    }

    public Secrets secrets() {
        return secrets;
    }

    private void collectFlags(CommandLine command) {
        command.getCommandSpec().options().stream()
                .filter(option -> !option.usageHelp() && !option.versionHelp())
                .forEach(option -> flags.add(plain(option.longestName())));
        command.getSubcommands().values().forEach(this::collectFlags);
    }

    /** Keeps every line of a key that is repeated. */
    private final class Lines extends Properties {
        private static final long serialVersionUID = 1;

        @Override
        public synchronized @Nullable Object put(Object key, Object value) {
            repeated.computeIfAbsent(plain(key.toString()), first -> new ArrayList<>())
                    .add(value.toString().strip());
            return super.put(key, value);
        }
    }

    private void loadFile(Path file) {
        Lines lines = new Lines();
        try {
            lines.load(new StringReader(Files.readString(file).replaceFirst("^\uFEFF", "")));
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException("--config " + file
                    + (e instanceof NoSuchFileException
                            ? ": there is no such file"
                            : " cannot be read as key=value lines in UTF-8"));
        }
        for (String key : new TreeSet<>(lines.stringPropertyNames())) {
            String value = lines.getProperty(key).strip();
            if (!put(key, value, key + " in " + file)) {
                // A key without a value may be the second line of a secret.
                throw new BadInputException(file + ": "
                        + (value.isEmpty()
                                ? "a line has no known key and no value"
                                : "the key " + Text.quote(key) + " is unknown")
                        + closest(key)
                                .map(meant -> "; did you mean " + meant + "?")
                                .orElse("; keys are flag names, or begin with kafka. or serde."));
            }
        }
    }

    /** The environment is shared with other programs, so only a near miss is taken for a mistyped key. */
    private void loadVariable(String name, String value, Consumer<String> notes) {
        String key = name.substring(VARIABLE_PREFIX.length())
                .toLowerCase(Locale.ROOT)
                .replace('_', '.');
        if (put(key, value.strip(), name)) {
            repeated.put(plain(key), List.of(value.strip()));
            return;
        }
        Optional<String> meant = closest(key);
        if (meant.isPresent()) {
            throw new BadInputException("the variable " + name + " is unknown; did you mean " + VARIABLE_PREFIX
                    + meant.get().toUpperCase(Locale.ROOT).replaceAll("[-.]", "_") + "?");
        }
        notes.accept("The variable " + name + " is no setting of Brim's, and is ignored.");
    }

    private boolean put(String key, String value, String source) {
        secrets.consider(key, value);
        String flag = key.equals(RegistrySettings.URL)
                ? "schema-registry"
                : key.equals(KAFKA + "bootstrap.servers") ? "bootstrap-server" : plain(key);
        if (flags.contains(flag)) {
            byFlag.put(flag, new Setting(value, source));
        } else if (key.startsWith(KAFKA)) {
            kafka.put(key.substring(KAFKA.length()), value);
        } else if (key.startsWith(SERDE) || RegistrySettings.NAMES.contains(key)) {
            serde.put(key.startsWith(SERDE) ? key.substring(SERDE.length()) : key, value);
        } else {
            return false;
        }
        return true;
    }

    private Optional<String> closest(String key) {
        return Text.closest(plain(key), flags).or(() -> Text.closest(key, RegistrySettings.NAMES));
    }

    private static String plain(String key) {
        return key.replaceFirst("^--", "").toLowerCase(Locale.ROOT).replaceAll("[._]", "-");
    }
}
