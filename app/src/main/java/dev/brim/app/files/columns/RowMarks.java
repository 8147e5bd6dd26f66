package dev.brim.app.files.columns;

import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.Layout;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** What is seen in a demand file's rows while all their cells are at hand. A row is marked by its number. */
public final class RowMarks {
    /** The words for it that mean the same within a phrase, without case or accents. */
    public static final String CALLED_OFF =
            "cancell?ed|cancl?d?|cncl?d?|cnl|cxld?|voided|deleted|rejected|declined|withdrawn|storniert|annulliert|geloscht|abgelehnt|abgesagt"
                    + "|(cancel|anul|rechaz|rejeit|elimin|recus)ad[oa]s?|excluid[oa]s?|(annul|supprim|rejet|refus)ee?s?";

    private static final String TOTAL =
            "(sub-?|sous-|zwischen|gesamt|teil|end)?(totale?s?|totais|totaux|summe|ergebnis|gesamt|sum|suma|soma)";
    private static final Pattern HAS_TOTAL =
            Pattern.compile(TOTAL + "(\\P{L}.*)?|.*\\P{L}" + TOTAL + ":?", Pattern.CASE_INSENSITIVE);
    private static final Pattern IS_TOTAL = Pattern.compile(
            "((grand?|overall|sub|sous) )?" + TOTAL + "( (g[eé]n[eé]ral|geral|(for|für|pour|para) .+))? ?:?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern CANCELLED =
            Pattern.compile("\\d*(order|line)?(cancel|void|storno|" + CALLED_OFF + ")");
    private static final Pattern RETURNED = Pattern.compile(
            "return(ed)?|credit(memo|note)|refund(ed)?|retoure?|ruckgabe|devolucion|devolucao|rembourse(ment)?");

    private static final int LONGEST_LABEL = 60;
    private static final int REMEMBERED = 20_000;

    private enum Word {
        TOTAL,
        CANCELLED,
        RETURNED,
        OTHER
    }

    /** The rows with a word such as "Total" in any cell. */
    public final BitSet labelled = new BitSet();
    /** The rows that have one cell of words and nothing else. */
    public final BitSet lone = new BitSet();
    /** For each column, the rows where it has a word such as "Cancelled". */
    public final Map<Integer, BitSet> cancelled = new TreeMap<>();
    /** The first such word of each. */
    public final Map<Integer, String> cancelledWords = new HashMap<>();

    /** The same for words such as "Refund". */
    public final Map<Integer, BitSet> returned = new TreeMap<>();

    public final Map<Integer, String> returnedWords = new HashMap<>();

    private final Map<String, Word> known = new HashMap<>();

    void see(long number, List<Cell> cells) {
        int row = Math.toIntExact(number);
        int filled = 0;
        String last = "";
        for (int column = 0; column < cells.size(); column++) {
            String text = cells.get(column).text();
            Word word = wordOf(text);
            if (word == Word.TOTAL) {
                labelled.set(row);
            } else if (word == Word.CANCELLED) {
                cancelled.computeIfAbsent(column, none -> new BitSet()).set(row);
                cancelledWords.putIfAbsent(column, text);
            } else if (word == Word.RETURNED) {
                returned.computeIfAbsent(column, none -> new BitSet()).set(row);
                returnedWords.putIfAbsent(column, text);
            }
            if (!text.isEmpty()) {
                filled++;
                last = text;
            }
        }
        if (filled == 1 && last.contains(" ")) {
            lone.set(row);
        }
    }

    /** As "Subtotal" or "hinge total", and also a product such as "Colgate Total". */
    public boolean hasTotal(Cell cell) {
        return wordOf(cell.text()) == Word.TOTAL;
    }

    public boolean isTotal(Cell cell) {
        return hasTotal(cell) && IS_TOTAL.matcher(cell.text()).matches();
    }

    public boolean isCancelled(Cell cell) {
        return wordOf(cell.text()) == Word.CANCELLED;
    }

    private Word wordOf(String text) {
        // Numbers, dates and ids are most of a file, and need no closer look.
        if (text.length() < 3
                || text.length() > LONGEST_LABEL
                || (!text.contains(" ") && Character.isDigit(text.charAt(text.length() - 1)))
                || (Character.isDigit(text.charAt(0)) && Character.isDigit(text.charAt(text.length() - 2)))) {
            return Word.OTHER;
        }
        Word word = known.get(text);
        if (word == null) {
            String plain = Layout.plain(text);
            word = HAS_TOTAL.matcher(text).matches()
                    ? Word.TOTAL
                    : CANCELLED.matcher(plain).matches()
                            ? Word.CANCELLED
                            : RETURNED.matcher(plain).matches() ? Word.RETURNED : Word.OTHER;
            if (known.size() < REMEMBERED) {
                known.put(text, word);
            }
        }
        return word;
    }
}
