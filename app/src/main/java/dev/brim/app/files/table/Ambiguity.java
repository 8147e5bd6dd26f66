package dev.brim.app.files.table;

import java.util.List;

/** A value that can be read in two ways. It is no bad row, so skipping must not hide it: the user has to settle it. */
public final class Ambiguity extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String flag;
    private final String likeliest;

    public Ambiguity(String message, String flag, String likeliest) {
        super(message);
        this.flag = flag;
        this.likeliest = likeliest;
    }

    /** One way to settle it. */
    public List<String> flags() {
        return List.of(flag, likeliest);
    }
}
