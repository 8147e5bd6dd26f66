package dev.brim.app.files;

import dev.brim.app.text.Text;
import dev.brim.engine.Term;
import java.util.Arrays;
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
            Term.MIN_QUANTITY, Pattern.compile("moq|min(imum)?(order)?(qty|quantity|units)"),
            Term.MIN_ORDER_VALUE, Pattern.compile("mov|min(imum)?(order|(order)?(value|val|amount))"),
            Term.SMALL_ORDER_FEE, Pattern.compile("smallorder|smallfee|smallordercharge"),
            Term.ORDER_TIMES, Pattern.compile("order(ing)?(days?|hours|times?)"),
            Term.TIME_ZONE, Pattern.compile("tz|ordertimezone"),
            Term.WORKING_DAYS, Pattern.compile("(work|business)days?"),
            Term.MAX_EARLY, Pattern.compile("max(imum)?earl(y|iness)(days)?")));

    private TermHeaders() {}

    /** The field that an unknown header was most likely meant to be, of those that the file lacks. */
    static Optional<String> meantBy(String header, List<String> fields) {
        String plain = Layout.plain(header);
        Map<String, String> byPlain = fields.stream()
                .collect(Collectors.toMap(Layout::plain, field -> field, (a, b) -> a, LinkedHashMap::new));
        return Text.closest(header.toLowerCase(Locale.ROOT), fields)
                .or(() -> Text.closest(plain, byPlain.keySet()).map(byPlain::get))
                .or(() -> fields.stream()
                        .filter(field -> isShuffled(plain, Layout.plain(field)))
                        .findFirst())
                .or(() -> OTHER_WORDS.entrySet().stream()
                        .filter(term -> term.getValue().matcher(plain).matches())
                        .map(term -> term.getKey().label())
                        .filter(fields::contains)
                        .findFirst());
    }

    /** Letters or words that have changed places, as in "stcok" or "price_unit". */
    static boolean isShuffled(String header, String field) {
        return !field.equals(Layout.ITEM)
                && header.length() == field.length()
                && Arrays.equals(
                        header.chars().sorted().toArray(),
                        field.chars().sorted().toArray());
    }
}
