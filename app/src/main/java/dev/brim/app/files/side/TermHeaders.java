package dev.brim.app.files.side;

import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.Spelling;
import dev.brim.app.files.table.Table;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.engine.Term;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tells a misspelt term from a column of remarks. Ignoring the first would place orders that break the term. */
final class TermHeaders {
    /** Headers, without case or punctuation, that are no mistyping and still mean a term. */
    private static final Map<Term, Pattern> OTHER_WORDS = new EnumMap<>(Map.of(
            Term.PACK_SIZE,
            Pattern.compile(
                    "packs?|(pack|case)(qty|quantity|units)|casesize|casepack|(order)?multiple|unitsper(pack|case)"),
            Term.MIN_QUANTITY,
            Pattern.compile("moq|min(imum)?(order)?(qty|quantity|units)"),
            Term.MIN_ORDER_VALUE,
            Pattern.compile("mov|min(imum)?(order|(order)?(value|val|amount))"),
            Term.SMALL_ORDER_FEE,
            Pattern.compile("smallorder|smallfee|smallordercharge"),
            Term.ORDER_TIMES,
            Pattern.compile("order(ing)?(days?|hours|times?)"),
            Term.TIME_ZONE,
            Pattern.compile("tz|ordertimezone"),
            Term.WORKING_DAYS,
            Pattern.compile("(work|business)days?"),
            Term.MAX_EARLY,
            Pattern.compile("max(imum)?earl(y|iness)(days)?"),
            Term.MAX_QUANTITY,
            Pattern.compile("max(imum)?(order)?(qty|quantity|units)"),
            Term.MAX_LOAD,
            Pattern.compile("max(imum)?(order)?(load|weight|volume)")));

    private TermHeaders() {}

    /** The field that an unknown header was most likely meant to be, of those that the file lacks. */
    static Optional<String> meantBy(String header, List<String> fields) {
        String plain = Layout.plain(header);
        Map<String, String> byPlain = fields.stream()
                .collect(Collectors.toMap(Layout::plain, field -> field, (a, b) -> a, LinkedHashMap::new));
        return Text.closest(header.toLowerCase(Locale.ROOT), fields)
                .or(() -> Text.closest(plain, byPlain.keySet()).map(byPlain::get))
                .or(() -> fields.stream()
                        .filter(field -> Spelling.isShuffled(plain, Layout.plain(field)))
                        .findFirst())
                .or(() -> OTHER_WORDS.entrySet().stream()
                        .filter(term -> term.getValue().matcher(plain).matches())
                        .map(term -> term.getKey().label())
                        .filter(fields::contains)
                        .findFirst());
    }

    /** A limit of the other direction is no mistyping. Orders would break it, so it cannot be ignored either. */
    static void refuseUnknownLimit(Table table, String header, List<String> terms) {
        String opposite = Text.opposite(Layout.plain(header));
        if (!opposite.equals(Layout.plain(header)) && meantBy(opposite, terms).isPresent()) {
            throw new BadInputException(table.name + ", row " + table.header.number() + ": column " + Text.quote(header)
                    + " is a limit that Brim does not know, and would not keep; remove the column to go on without it");
        }
    }
}
