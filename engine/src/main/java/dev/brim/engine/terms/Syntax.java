package dev.brim.engine.terms;

import dev.brim.engine.Names;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.engine.support.Money;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Currency;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * How the value of a term is written.
 *
 * @param placeholder what stands for it in a flag's help
 * @param parser throws {@link IllegalArgumentException}, with a message that continues a sentence about the value
 */
public record Syntax<T>(String placeholder, Kind kind, Function<String, T> parser) {
    /** What a reader of files must know, since a spreadsheet or a locale may have changed the spelling. */
    public enum Kind {
        /** An amount, a span or a curve, whose commas and points may be decimal marks. */
        NUMBERS,
        /** A count of units, or a word in its place. */
        UNITS,
        DATES,
        WORDS,
        /** Free text, which is kept as it is written. */
        NAME
    }

    static final Syntax<Long> MICROS = numbers("N", Money::parseMicros);

    /** {@link Times#NEVER} for none. */
    static final Syntax<Long> LIMIT_MILLIS =
            numbers("SPAN", Times::parseSpanMillis).or("none", Times.NEVER);

    static final Syntax<ZoneId> ZONE = words("ZONE", text -> {
        try {
            return ZoneId.of(text.strip());
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("is not a time zone such as Europe/Berlin, UTC or +02:00", e);
        }
    });

    /** Empty for none. */
    static final Syntax<String> NAME = new Syntax<>("NAME", Kind.NAME, text -> {
                Names.require("as a name, it", text);
                return text;
            })
            .or("none", "");

    static final Syntax<String> CURRENCY = words("CODE", text -> {
        try {
            return Currency.getInstance(text.strip().toUpperCase(Locale.ROOT)).getCurrencyCode();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("is not the ISO code of a currency, such as EUR or USD", e);
        }
    });

    private static final Pattern WHOLE = Pattern.compile("\\d{1,10}");

    static <T> Syntax<T> numbers(String placeholder, Function<String, T> parser) {
        return new Syntax<>(placeholder, Kind.NUMBERS, parser);
    }

    static <T> Syntax<T> words(String placeholder, Function<String, T> parser) {
        return new Syntax<>(placeholder, Kind.WORDS, parser);
    }

    static Syntax<Long> units(long least) {
        return new Syntax<>("N", Kind.UNITS, text -> {
            long units = WHOLE.matcher(text.strip()).matches() ? Long.parseLong(text.strip()) : -1;
            if (units < least || units > Request.MAX_QUANTITY) {
                throw new IllegalArgumentException(
                        "is not a whole number of units from " + least + " to " + Request.MAX_QUANTITY);
            }
            return units;
        });
    }

    /** This, or a word that stands for some value. */
    Syntax<T> or(String word, T value) {
        return new Syntax<>(placeholder, kind, text -> text.equalsIgnoreCase(word) ? value : parser.apply(text));
    }

    /** This, or a word that stands for no value. */
    Syntax<Optional<T>> orEmpty(String word) {
        return map(Optional::of).or(word, Optional.empty());
    }

    <R> Syntax<R> map(Function<T, R> after) {
        return new Syntax<>(placeholder, kind, parser.andThen(after));
    }

    /** This, but only for values that pass a test. */
    Syntax<T> where(Predicate<T> test, String otherwise) {
        return map(value -> {
            if (!test.test(value)) {
                throw new IllegalArgumentException(otherwise);
            }
            return value;
        });
    }
}
