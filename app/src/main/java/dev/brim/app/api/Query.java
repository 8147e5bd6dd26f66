package dev.brim.app.api;

import dev.brim.engine.BookId;
import dev.brim.engine.Names;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The parameters of a call. */
record Query(Context http) {
    private static final int MAX_LIMIT = 1_000;

    /** A name that may be left out, and is then empty. */
    String text(String name) {
        String value = Objects.requireNonNullElse(http.queryParam(name), "");
        try {
            Names.check(name, value);
        } catch (IllegalArgumentException e) {
            throw new BadRequestResponse(String.valueOf(e.getMessage()));
        }
        return value;
    }

    String required(String name) {
        if (text(name).isEmpty()) {
            throw new BadRequestResponse("The parameter " + name + " is required");
        }
        return text(name);
    }

    BookId book() {
        return new BookId(required("retailer"), text("supplier"));
    }

    /** Passes the names that hold the search text, in any case. */
    Predicate<String> search() {
        String wanted = text("search").toLowerCase(Locale.ROOT);
        return name -> name.toLowerCase(Locale.ROOT).contains(wanted);
    }

    long number(String name, long fallback, long least, long most) {
        String value = text(name);
        if (value.isEmpty()) {
            return fallback;
        }
        if (!value.matches("\\d{1,18}") || Long.parseLong(value) < least || Long.parseLong(value) > most) {
            throw new BadRequestResponse(
                    name + " must be a whole number from " + least + (most == Long.MAX_VALUE ? "" : " to " + most));
        }
        return Long.parseLong(value);
    }

    /** Passes the one item that is named or, with none, those that hold the search text. */
    Predicate<String> items() {
        return text("item").isEmpty() ? search() : text("item")::equals;
    }

    /** Whether another instance asks, for its part of an answer. */
    boolean isPassedOn() {
        return http.header(Owners.PARTITIONS_HEADER) != null;
    }

    boolean isSet(String name) {
        return number(name, 0, 0, 1) == 1;
    }

    int limit() {
        return (int) number("limit", 100, 1, MAX_LIMIT);
    }

    <T> Stream<T> page(List<T> all) {
        return all.stream().skip(number("offset", 0, 0, Long.MAX_VALUE)).limit(limit());
    }
}
