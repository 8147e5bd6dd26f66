package dev.brim.app.files.table;

/** What a file is read for. */
public enum Purpose {
    /** Nothing is bought, so a gap in the file is filled by a guess, with a note. Names that look the same are one. */
    STUDY,
    /** Each guess is a question, and a name stays as it is, since it must match those of other producers byte for byte. */
    SEND
}
