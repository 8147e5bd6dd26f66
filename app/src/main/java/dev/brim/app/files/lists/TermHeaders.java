package dev.brim.app.files.lists;

import dev.brim.app.files.columns.Fields;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.Spelling;
import dev.brim.app.files.table.Table;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.engine.Term;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells a misspelt term from a column of remarks. Ignoring the first would place orders that break the term. */
final class TermHeaders {
    /** Headers, without case or punctuation, that are no mistyping and still mean a term. */
    private static final Map<Term, Pattern> OTHER_WORDS = new EnumMap<>(Map.of(
            Term.PACK_SIZE,
            Pattern.compile("packs|caseunits"),
            Term.MIN_QUANTITY,
            Pattern.compile("min(imum)?(order)?units"),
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

    /** No order would be wrong without these, and their labels are close to many a column of remarks. */
    private static final Set<String> HARMLESS =
            Set.of(Term.SUPPLIER_ITEM.label(), Term.ITEM_NAME.label(), Term.UNIT.label(), Term.CURRENCY.label());

    /** Those of shops' exports that are a letter or two from a term's. */
    private static final Pattern NO_TERM = Pattern.compile(
            "(in|on|low|no)?stock|(sale|list|retail|net|unit)price|unitsize|packtype|itemcode|shelfno|shelfcode|reordertime|linecode");

    /** A column that says nothing of which item a row is for. */
    private static final Pattern REMARK = Pattern.compile(
            ".*(note|comment|remark|why|reason|memo|info|updated|changed|contact|phone|tel|fax|mail|address|street|city|country|website|url|account|payment|bemerkung|kommentar).*");

    /** Beside a supplier or a retailer, these describe it. */
    private static final Pattern OF_WHOM =
            Pattern.compile("name|description|(supplier|vendor|store|shop|retailer)(name|code|id|no|number)?");

    private static final List<Term> OTHER_COSTS =
            List.of(Term.JOINT_COST, Term.HOLDING_COST, Term.BACKLOG_COST, Term.UNIT_PRICE);

    private TermHeaders() {}

    /** Once the columns are chosen: asks about those that may be meant otherwise, and names those that are not read. */
    static void check(ListFile file) {
        Table table = file.table();
        List<String> absent = Stream.concat(
                        Stream.of(Layout.RETAILER, Layout.SUPPLIER, Layout.ITEM), TermsFile.LABELS.stream())
                .filter(field -> !table.has(field) && !table.options.mapping().settles(field))
                .toList();
        String hint = "";
        for (int column : table.unread()) {
            String header = table.header.names().get(column);
            if (header.isEmpty()
                    || file.kind().headers().knows(header)
                    || NO_TERM.matcher(table.header.plain(column)).matches()) {
                continue;
            }
            if (meantBy(header, TermsFile.LABELS).isEmpty()) {
                refuseUnknownLimit(table, header, TermsFile.LABELS);
            }
            Optional<String> meant = meantBy(header, absent);
            if (meant.isPresent() && !HARMLESS.contains(meant.get())) {
                throw misspelt(table, column, meant.get());
            }
            hint = hint.isEmpty()
                    ? meant.map(label -> "; did you mean " + label + "?").orElse("")
                    : hint;
        }
        Integer per = table.columnOf(Fields.PRICE_PER);
        if (per != null
                && Layout.plain(table.headerOf(Fields.PRICE_PER)).equals("priceunit")
                && !table.has(Fields.PRICE)
                && !table.has(TermCells.PACK_PRICE)
                && !table.options.mapping().settles(Fields.PRICE)) {
            throw misspelt(table, per, Fields.PRICE);
        }
        askAboutItemCost(file);
        askAboutItems(file);
        List<Integer> unread = file.unread();
        if (!unread.isEmpty()) {
            table.note((unread.size() == 1
                            ? "column " + table.header.quoted(unread) + " is no term, and is ignored"
                            : "columns " + table.header.quoted(unread) + " are no terms, and are ignored")
                    + hint);
        }
    }

    private static BadInputException misspelt(Table table, int column, String meant) {
        return new BadInputException(table.name + ", row " + table.header.number() + ": column "
                + table.header.quoted(column) + " is unknown; did you mean " + meant + "? "
                + Text.flag("--column", meant + "=" + table.header.handle(column)) + " reads it so, and --column "
                + meant + "= goes on without it");
    }

    /** To a supplier it is the price. Beside Brim's other costs, or spelled as Brim does, it is the cost of a line. */
    private static void askAboutItemCost(ListFile file) {
        Table table = file.table();
        String label = Term.ITEM_COST.label();
        String header = table.headerOf(label);
        if (file.isOwn(label)
                && !header.equals(label)
                && table.has(Layout.ITEM)
                && !table.options.mapping().settles(label)
                && OTHER_COSTS.stream()
                        .noneMatch(term ->
                                table.has(term.label()) && (term != Term.UNIT_PRICE || file.isOwn(term.label())))) {
            file.questions()
                    .ask("column " + Text.quote(header) + " is ambiguous: it could be the price of a unit ("
                            + Text.flag("--column", "unit_price=" + header)
                            + "), or what each line of an order costs besides its goods ("
                            + Text.flag("--column", label + "=" + header) + ")");
        }
    }

    /** One item's terms must not come to hold for all because its column has a header that Brim does not know. */
    private static void askAboutItems(ListFile file) {
        Table table = file.table();
        if (table.has(Layout.ITEM)
                || table.options.mapping().settles(Layout.ITEM)
                || (Arrays.stream(Term.values()).noneMatch(term -> !term.isPerBook() && table.has(term.label()))
                        && !table.has(TermCells.PACK_PRICE))) {
            return;
        }
        boolean namesWhom = table.has(Layout.SUPPLIER) || table.has(Layout.RETAILER);
        List<Integer> others = Stream.concat(
                        table.unread().stream()
                                .filter(column -> !REMARK.matcher(table.header.plain(column))
                                                .matches()
                                        && !(namesWhom
                                                && OF_WHOM.matcher(table.header.plain(column))
                                                        .matches())
                                        && table.filled(column).findAny().isPresent()),
                        Stream.ofNullable(table.columnOf(Term.SUPPLIER_ITEM.label())))
                .toList();
        if (!others.isEmpty()) {
            file.questions()
                    .ask(
                            "there is no column for item, unless it is " + table.header.quoted(others)
                                    + " (--column item=HEADER names it, and with --column item= the terms are for every item)",
                            "--column",
                            "item=HEADER");
        }
    }

    /** The field that an unknown header was most likely meant to be, of those that the file lacks. */
    private static Optional<String> meantBy(String header, List<String> fields) {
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
    private static void refuseUnknownLimit(Table table, String header, List<String> terms) {
        String opposite = Text.opposite(Layout.plain(header));
        if (!opposite.equals(Layout.plain(header)) && meantBy(opposite, terms).isPresent()) {
            throw new BadInputException(table.name + ", row " + table.header.number() + ": column " + Text.quote(header)
                    + " is a limit that Brim does not know, and would not keep; remove the column to go on without it");
        }
    }
}
