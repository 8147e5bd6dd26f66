package dev.brim.engine.orders;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What a command about a proposal, deliveries or the shelf has done, in words for the person who sent it. */
public final class Answer {
    /** The units that a command can have dealt with. */
    public enum Tally {
        RECEIVED("Received %s."),
        EXPECTED("The new date holds for %s."),
        LATE("Needed by requests before then, and so late: %s."),
        STILL_EXPECTED("Still expected of these lines: %s."),
        ON_WAY("Added %s on their way."),
        REOPENED_BEFORE("Reopened before, and not again: %s."),
        REOPENED("Planned again, for requests: %s."),
        OUT_OF_STOCK("Taken out of stock, as they did not come: %s."),
        UNNEEDED("Not needed again, as they were cancelled, spare or counted away: %s.");

        private final String sentence;

        Tally(String sentence) {
            this.sentence = sentence;
        }

        String of(long count) {
            return sentence.replace("%s", units(count));
        }
    }

    private static final int MOST_NAMED = 5;
    private static final String WARNING = "Warning: ";

    private final Map<Tally, Long> units = new EnumMap<>(Tally.class);
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<String> refusals = new ArrayList<>();
    private long repeats;
    private boolean hasChanged;
    private boolean isUnchanged;

    public static String quote(String name) {
        return '"' + name + '"';
    }

    public static String units(long count) {
        return String.format(Locale.ROOT, "%,d unit%s", count, count == 1 ? "" : "s");
    }

    /** Whether the text of an answer says that units will not come. */
    public static boolean tellsOfShortfall(String text) {
        return Stream.of(Tally.REOPENED, Tally.OUT_OF_STOCK, Tally.UNNEEDED)
                .anyMatch(tally -> text.contains(tally.sentence.substring(0, tally.sentence.indexOf('%'))));
    }

    /** The {@link #lines} of several answers as one: their figures are added up, and the rest is kept. */
    public static List<String> sum(List<String> lines) {
        Answer all = new Answer();
        for (String line : lines) {
            String digits = line.replaceAll("\\D", "");
            long count = digits.isEmpty() || digits.length() > 18 ? 0 : Long.parseLong(digits);
            Optional<Tally> tally = Stream.of(Tally.values())
                    .filter(own -> own.of(count).equals(line))
                    .findFirst();
            if (tally.isPresent()) {
                all.add(tally.get(), count);
            } else if (line.equals(repeats(count))) {
                all.repeats += count;
            } else if (line.startsWith(WARNING)) {
                all.warn(line.substring(WARNING.length()));
            } else {
                all.note(line);
            }
        }
        return all.lines(Integer.MAX_VALUE);
    }

    public void add(Tally tally, long count) {
        correct(tally, Math.max(0, count));
    }

    public void correct(Tally tally, long change) {
        units.merge(tally, change, Long::sum);
        units.remove(tally, 0L);
    }

    public void changed() {
        hasChanged = true;
    }

    /** A row has had its effect before. */
    public void repeated() {
        repeats++;
    }

    /** The whole command has had its effect before, which a note explains. */
    public void unchanged() {
        isUnchanged = true;
    }

    public void note(String sentence) {
        notes.add(sentence);
    }

    /** For what was carried out, and may well be a slip. */
    public void warn(String sentence) {
        warnings.add(sentence);
    }

    /** For a row that has changed nothing, and can be sent again once it is mended. */
    public void refuse(String why) {
        refusals.add(why);
    }

    public boolean isRepeat() {
        return (repeats > 0 || isUnchanged) && !hasChanged;
    }

    public boolean hasWarnings() {
        return !warnings.isEmpty();
    }

    /** Why some rows were not carried out, and what came of the others. */
    public Optional<String> refusal() {
        if (refusals.isEmpty()) {
            return Optional.empty();
        }
        String why = String.join("; ", first(refusals, MOST_NAMED, "and %d more like these"));
        List<String> parts = new ArrayList<>(List.of(why));
        if (hasChanged) {
            parts.add("The other rows have gone in, so send only the refused ones again");
            lines().forEach(line -> parts.add(line.replaceFirst("\\.$", "")));
        }
        return Optional.of(String.join(". ", parts));
    }

    /** One sentence a line. */
    public List<String> lines() {
        return lines(MOST_NAMED);
    }

    private List<String> lines(int most) {
        List<String> lines = new ArrayList<>();
        units.forEach((tally, count) -> lines.add(tally.of(count)));
        if (repeats > 0) {
            lines.add(repeats(repeats));
        }
        first(warnings, most, "There are %d more like these.").forEach(warning -> lines.add(WARNING + warning));
        lines.addAll(first(notes, most, "There are %d more like these."));
        return lines;
    }

    private static String repeats(long rows) {
        return "Known already, and not counted again: " + rows + (rows == 1 ? " row." : " rows.");
    }

    private static List<String> first(List<String> all, int most, String more) {
        return all.size() <= most
                ? all
                : Stream.concat(all.stream().limit(most), Stream.of(more.replace("%d", "" + (all.size() - most))))
                        .toList();
    }
}
