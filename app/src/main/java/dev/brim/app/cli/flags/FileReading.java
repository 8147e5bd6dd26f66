package dev.brim.app.cli.flags;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.files.table.Condition;
import dev.brim.app.files.table.HiddenRows;
import dev.brim.app.files.table.Listener;
import dev.brim.app.files.table.Mapping;
import dev.brim.app.files.table.Purpose;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.text.BadInputException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each of a command's files the flags that are for it, and words a reader's advice so that it would be. */
public final class FileReading {
    private static final Pattern ADVICE =
            Pattern.compile("(--(?:column|set|where|across) '?)(?=[^\\s']+=|(?<=')[^']*=)");
    private static final Set<String> OF_ONE_FILE = Set.of(
            "--column", "--set", "--where", "--across", "--sheet", "--date-format", "--decimal-mark", "--encoding");

    private final FileFlags flags;
    private final BrimCommand command;
    private final FileKind own;
    private final Purpose purpose;
    private final ZoneId zone;
    private final Set<Map.Entry<String, String>> settled = new LinkedHashSet<>();

    FileReading(FileFlags flags, BrimCommand command, FileKind own, Purpose purpose, ZoneId zone) {
        this.flags = flags;
        this.command = command;
        this.own = own;
        this.purpose = purpose;
        this.zone = zone;
    }

    public ZoneId zone() {
        return zone;
    }

    public <T> T read(FileKind kind, Function<ReadOptions, T> reader) {
        ReadOptions options = new ReadOptions(
                mapping(kind),
                purpose,
                false,
                zone,
                spelling("--date-format", flags.dateFormats, kind, text -> text),
                spelling("--decimal-mark", flags.decimalMarks, kind, FileReading::mark),
                spelling("--encoding", flags.encodings, kind, FileReading::charset),
                Objects.requireNonNullElse(
                        spelling("--hidden-rows", flags.hiddenRows, kind, FileReading::hiddenRows),
                        HiddenRows.UNSETTLED),
                new Listener(
                        note -> command.remark(addressed(note, kind)),
                        slip -> command.slip(addressed(slip, kind)),
                        line -> command.console().progress(() -> line),
                        (flag, value) -> settle(flag, value, kind)));
        try {
            return reader.apply(options);
        } catch (BadInputException e) {
            List<String> words = new ArrayList<>(e.flags());
            for (int i = 1; kind != own && i < words.size(); i += 2) {
                if (OF_ONE_FILE.contains(words.get(i - 1))) {
                    words.set(i, kind.prefix() + words.get(i));
                }
            }
            throw new BadInputException(addressed(String.valueOf(e.getMessage()), kind), words);
        }
    }

    /** Each flag and value that the files so far were read by, whether it was given or guessed, as any command would take it. */
    public List<Map.Entry<String, String>> settled() {
        return List.copyOf(settled);
    }

    private void settle(String flag, String value, FileKind kind) {
        if (!value.endsWith("=NAME") && !value.endsWith("=HEADER")) {
            settled.add(Map.entry(
                    flag, OF_ONE_FILE.contains(flag) || flag.equals("--hidden-rows") ? kind.prefix() + value : value));
        }
    }

    private String addressed(String advice, FileKind kind) {
        return kind == own ? advice : ADVICE.matcher(advice).replaceAll("$1" + kind.prefix());
    }

    private Mapping mapping(FileKind kind) {
        Map<String, BigDecimal> units = new LinkedHashMap<>();
        for (String text : flags.units.isEmpty() ? command.brim().settings.all("--unit") : flags.units) {
            Map.Entry<String, String> unit = command.parse("--unit", text, FileReading::pair);
            units.put(unit.getKey(), command.parse("--unit", text, whole -> factor(unit.getValue())));
            settle("--unit", text, kind);
        }
        Map<String, String> constants = toMap(pairs("--set", flags.constants, kind));
        Set<String> saved = command.brim().settings.all("--set").stream()
                .filter(value -> FileKind.of(value) != null)
                .map(FileKind::strip)
                .filter(value -> flags.constants.stream().map(FileKind::strip).noneMatch(value::equals))
                .map(value -> command.parse("--set", value, FileReading::pair))
                .filter(own -> own.getValue().equals(constants.get(own.getKey())))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        List<String> sheets = ofTable("--sheet", flags.sheets, kind);
        boolean fillsDown = (flags.fillsDown
                        && (command.sourceOf("--fill-down").equals("--fill-down") ? isOwn(kind) : isDemand(kind)))
                || Stream.concat(command.brim().settings.all("--fill-down-in").stream(), flags.fillsDownIn.stream())
                        .map(name -> command.parse("--fill-down-in", name, FileReading::kind))
                        .toList()
                        .contains(kind);
        if (fillsDown) {
            settle("--fill-down-in", kind.name().toLowerCase(Locale.ROOT), kind);
        }
        return new Mapping(
                toMap(pairs("--column", flags.columns, kind)),
                constants,
                saved,
                ofTable("--where", flags.conditions, kind).stream()
                        .map(text -> command.parse("--where", text, Condition::parse))
                        .toList(),
                pairs("--across", flags.across, kind),
                units,
                fillsDown,
                sheets.isEmpty() ? null : sheets.get(sheets.size() - 1));
    }

    /** A settings file serves every command, so there a value with no kind is for demand. A history goes by the demand's unless it has its own. */
    private List<String> ofTable(String flag, List<String> given, FileKind kind) {
        List<String> saved = command.brim().settings.all(flag);
        boolean isOverruled = given.stream().anyMatch(value -> FileKind.of(value) == null);
        Function<FileKind, List<String>> valuesOf = wanted -> Stream.concat(
                        saved.stream()
                                .filter(value -> FileKind.of(value) == null
                                        ? wanted == FileKind.DEMAND && !(isOverruled && isDemand(own))
                                        : FileKind.of(value) == wanted),
                        given.stream()
                                .filter(value -> Objects.requireNonNullElse(
                                                FileKind.of(value), own == FileKind.HISTORY ? FileKind.DEMAND : own)
                                        == wanted))
                .map(FileKind::strip)
                .toList();
        List<String> values = valuesOf.apply(kind);
        if (kind == FileKind.HISTORY && (values.isEmpty() || own == kind)) {
            values = values.isEmpty()
                    ? valuesOf.apply(FileKind.DEMAND)
                    : Stream.concat(values.stream(), given.stream().filter(value -> FileKind.of(value) == null))
                            .toList();
        }
        values.forEach(value -> settle(flag, value, kind));
        return values;
    }

    /** With no kind it is for every file. The last one counts. */
    private <T> @Nullable T spelling(String flag, List<String> given, FileKind kind, Function<String, T> reader) {
        Optional<String> value = Stream.concat(command.brim().settings.all(flag).stream(), given.stream())
                .filter(text -> FileKind.of(text) == null
                        || FileKind.of(text) == kind
                        || (FileKind.of(text) == FileKind.DEMAND && kind == FileKind.HISTORY))
                .map(FileKind::strip)
                .reduce((earlier, later) -> later);
        value.ifPresent(text -> settle(flag, text, kind));
        return value.map(text -> command.parse(flag, text, reader)).orElse(null);
    }

    private boolean isOwn(FileKind kind) {
        return kind == own || (isDemand(kind) && isDemand(own));
    }

    private static boolean isDemand(FileKind kind) {
        return kind == FileKind.DEMAND || kind == FileKind.HISTORY;
    }

    private List<Map.Entry<String, String>> pairs(String flag, List<String> given, FileKind kind) {
        return ofTable(flag, given, kind).stream()
                .map(text -> command.parse(flag, text, FileReading::pair))
                .toList();
    }

    private static Map<String, String> toMap(List<Map.Entry<String, String>> pairs) {
        return pairs.stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, Map.Entry::getValue, (earlier, later) -> later, LinkedHashMap::new));
    }

    private static Map.Entry<String, String> pair(String text) {
        int at = text.indexOf('=');
        if (at < 0) {
            throw new IllegalArgumentException("needs a name, an = and a value");
        }
        return Map.entry(text.substring(0, at), text.substring(at + 1));
    }

    private static FileKind kind(String name) {
        return Optional.ofNullable(FileKind.of(name + ":"))
                .orElseThrow(() -> new IllegalArgumentException(
                        "is not one of demand, history, stock, terms, events and receipts"));
    }

    private static BigDecimal factor(String text) {
        if (!text.matches("\\d{1,12}(\\.\\d{1,12})?") || new BigDecimal(text).signum() == 0) {
            throw new IllegalArgumentException("needs a number above zero after the name, as in kg=1000 or g=0.001");
        }
        return new BigDecimal(text);
    }

    private static Character mark(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "point", "dot", "." -> '.';
            case "comma", "," -> ',';
            default -> throw new IllegalArgumentException("is neither point nor comma");
        };
    }

    private static HiddenRows hiddenRows(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "read" -> HiddenRows.READ;
            case "skip" -> HiddenRows.SKIP;
            default -> throw new IllegalArgumentException("is neither read nor skip");
        };
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("is not an encoding such as UTF-8 or windows-1250", e);
        }
    }
}
