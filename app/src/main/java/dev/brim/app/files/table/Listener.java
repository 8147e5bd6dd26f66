package dev.brim.app.files.table;

import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Hears how a file is read.
 *
 * @param notes takes what the reader decided or left out, one line each
 * @param slips takes what may well not be meant, for a command that asks before it spends money
 * @param progress takes word of how far the reading has come, often
 * @param choices takes a flag and its value that say the same as a guess of the reader's
 */
public record Listener(
        Consumer<String> notes, Consumer<String> slips, Consumer<String> progress, BiConsumer<String, String> choices) {
    public static final Listener NOBODY = new Listener(line -> {}, line -> {}, line -> {}, (flag, value) -> {});
}
