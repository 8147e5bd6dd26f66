package dev.brim.app.files;

/** A value that can be read in two ways. It is no bad row, so skipping must not hide it: the user has to settle it. */
final class Ambiguity extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    Ambiguity(String message) {
        super(message);
    }
}
