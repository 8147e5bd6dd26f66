package dev.brim.engine;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** The policies that a book can follow. */
public enum PolicyName {
    CUPS,
    SINGLE_ITEM,
    LOOKAHEAD;

    /** The name in flags, files and orders. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The policy with a label, in any case. */
    public static PolicyName parse(String text) {
        String label = text.strip().toLowerCase(Locale.ROOT).replaceAll("[ _]", "-");
        for (PolicyName policy : values()) {
            if (policy.label().equals(label)) {
                return policy;
            }
        }
        throw new IllegalArgumentException("is not a policy; choose from "
                + Arrays.stream(values()).map(PolicyName::label).collect(Collectors.joining(", ")));
    }
}
