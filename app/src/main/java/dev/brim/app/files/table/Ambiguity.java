package dev.brim.app.files.table;

import java.util.List;

/** A value that can be read in two ways. It is no bad row, so skipping must not hide it: the user has to settle it. */
public final class Ambiguity extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String flag;
    private final String choices;

    public Ambiguity(String message, String flag, String choices) {
        super(message);
        this.flag = flag;
        this.choices = choices;
    }

    /** The flag that settles it, and the values to choose from. */
    public List<String> flags() {
        return List.of(flag, choices);
    }
}
