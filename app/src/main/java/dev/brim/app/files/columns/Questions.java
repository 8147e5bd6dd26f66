package dev.brim.app.files.columns;

import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.Ambiguity;
import dev.brim.app.files.table.Purpose;
import dev.brim.app.files.table.Table;
import dev.brim.app.text.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gathers all that the user must settle about a file, so as to ask once. */
public final class Questions {
    private final Table table;
    private final boolean mayGuess;
    private final List<String> problems = new ArrayList<>();
    private final List<String> flags = new ArrayList<>();
    private boolean hasWithheldGuess;

    public Questions(Table table) {
        this.table = table;
        mayGuess = table.options.purpose() == Purpose.STUDY;
    }

    /** {@code answer} has the words of a command line that would settle the problem. */
    public void ask(String problem, String... answer) {
        problems.add(problem);
        flags.addAll(List.of(answer));
    }

    /** Nothing tells the columns apart, so none is offered. */
    public void askWhich(String field, List<Integer> columns) {
        ask(
                "columns " + columns.stream().map(table.header::quoted).collect(Collectors.joining(" and "))
                        + " could each be " + field + " (choose with --column " + field + "=HEADER)",
                "--column",
                field + "=HEADER");
    }

    /**
     * Notes a guess or, where money would be spent on it, asks.
     *
     * @param course what is done about the finding, and which flag does otherwise
     * @param answer the flags that say the same as the guess, with a placeholder for what only the user knows
     */
    public void guess(String finding, String course, String... answer) {
        if (mayGuess) {
            table.note(finding + ", so " + course);
            for (int i = 0; i < answer.length; i += 2) {
                table.choice(answer[i], answer[i + 1]);
            }
        } else {
            hasWithheldGuess = true;
            ask(finding, answer);
        }
    }

    /** Looks for dates and numbers that can be read in two ways, and says whether a field has any. */
    public boolean probe(String field, Consumer<Cell> reader) {
        for (Table.Row row : table.has(field) ? table.rows() : List.<Table.Row>of()) {
            try {
                if (!row.cell(field).isEmpty()) {
                    reader.accept(row.cell(field));
                }
            } catch (Ambiguity e) {
                if (!flags.contains(e.flags().get(0))) {
                    ask(
                            row.describe(field).substring(table.name.length() + 2) + " " + e.getMessage(),
                            e.flags().toArray(String[]::new));
                }
                return true;
            } catch (IllegalArgumentException e) {
                // A bad row is reported once the questions are settled.
            }
        }
        return false;
    }

    public boolean areOpen() {
        return !problems.isEmpty();
    }

    public void throwIfOpen() {
        if (areOpen()) {
            String listed = problems.size() == 1
                    ? problems.get(0)
                    : IntStream.range(0, problems.size())
                            .mapToObj(i -> "(" + (i + 1) + ") " + problems.get(i))
                            .collect(Collectors.joining("; "));
            throw new BadInputException(
                    table.name + ": " + listed
                            + (hasWithheldGuess
                                    ? "; Brim does not guess at what goes to the service, and nothing was sent"
                                    : "")
                            + (flags.contains("--column") || flags.contains("--set")
                                    ? "; " + table.header.listing()
                                    : ""),
                    flags);
        }
    }
}
