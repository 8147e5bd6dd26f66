package dev.brim.app.files.table;

import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;

/** The account of a file's bad rows. */
public final class BadRows {
    private final String name;
    private final ReadOptions options;
    private final SortedMap<Long, String> problems = new TreeMap<>();

    BadRows(String name, ReadOptions options) {
        this.name = name;
        this.options = options;
    }

    /** The problem names its own place. */
    public void reject(long row, String problem) {
        problems.put(row, problem);
    }

    void addAll(BadRows others) {
        problems.putAll(others.problems);
    }

    public void rejectFor(long row, String reason) {
        reject(row, name + ", row " + row + ": " + reason);
    }

    /** Reports every bad row if they may be skipped, and otherwise fails on the first. */
    public void settle(int goodRows, String advice) {
        if (problems.isEmpty()) {
            return;
        }
        if (!options.skipBadRows()) {
            throw new BadInputException(problems.get(problems.firstKey())
                    + (problems.size() == 1
                            ? ""
                            : " (" + Text.count(problems.size(), "bad row") + " in all" + advice + ")"));
        }
        problems.values().forEach(problem -> options.notes().accept("skipped: " + problem));
        options.notes()
                .accept(name + ": " + Text.count(goodRows + (long) problems.size(), "row") + ", of which "
                        + String.format(Locale.ROOT, "%,d read and %,d skipped", goodRows, problems.size()));
        if (goodRows == 0) {
            throw new BadInputException(name + " has no good rows");
        }
    }
}
