package dev.brim.app.files.sheets;

import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** A text file under one separator. */
record TextSheet(Path file, String fileName, Charset charset, Character separator, boolean hasSeparatorLine)
        implements Sheet {
    static final int MAX_ROW_CHARS = 1_000_000;

    private static final Pattern SEPARATOR_LINE =
            Pattern.compile("\uFEFF?\"?sep=([^\\r\\n\"])\"?[,;\\t ]*[\\r\\n]", Pattern.CASE_INSENSITIVE);
    private static final Pattern MARKUP =
            Pattern.compile("\uFEFF?\\s*(<(\\?xml|!doctype|html|table)|MIME-Version:)", Pattern.CASE_INSENSITIVE);

    /** The file under the separator that its first line names, or else under each of the usual ones. */
    static List<Sheet> candidates(
            Path file, String fileName, byte[] head, @Nullable Charset given, Consumer<String> notes)
            throws IOException {
        Charset charset = given != null ? given : Encodings.detect(file, fileName, head, notes);
        String start = new String(head, charset);
        if (MARKUP.matcher(start).lookingAt()) {
            throw new BadInputException(
                    fileName
                            + " is a web page or XML, whatever its name says; open it in a spreadsheet and save it as xlsx or CSV");
        }
        Matcher named = SEPARATOR_LINE.matcher(start);
        boolean isNamed = named.lookingAt();
        return (isNamed ? named.group(1) : ",;\t|")
                .chars()
                .<Sheet>mapToObj(c -> new TextSheet(file, fileName, charset, (char) c, isNamed))
                .toList();
    }

    @Override
    public String name() {
        return String.valueOf(separator);
    }

    @Override
    public void read(Visitor visitor, @Nullable Overlay overlay) throws IOException {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get();
        try (BufferedReader text = Files.newBufferedReader(file, charset)) {
            RowLimit limit = new RowLimit(text);
            long number = 1;
            try {
                text.mark(1);
                if (text.read() != '\uFEFF') {
                    text.reset();
                }
                if (hasSeparatorLine && text.readLine() != null) {
                    number++;
                }
                for (CSVRecord record : CSVParser.parse(limit, format)) {
                    if (!visitor.row(number++, record.stream().map(Cell::of).toList())) {
                        return;
                    }
                    limit.chars = 0;
                }
            } catch (UncheckedIOException | CharacterCodingException e) {
                throw new BadInputException(fileName
                        + explain(e instanceof UncheckedIOException wrapped ? wrapped.getCause() : e, number, limit));
            }
        }
    }

    private String explain(@Nullable Throwable failure, long row, RowLimit limit) {
        if (failure instanceof CharacterCodingException) {
            return " is not text in " + charset + "; save it as UTF-8 or xlsx, or name its encoding with --encoding";
        }
        return ", row " + row
                + (limit.chars > MAX_ROW_CHARS
                        ? ": the row is longer than the limit of " + Text.count(MAX_ROW_CHARS, "character")
                                + "; a cell is far too large, or a quote is not closed"
                        : ": a quoted cell is not closed, or has text after its closing quote; write a quote inside a cell as \"\"");
    }

    /** The parser would gather a cell of any length in the heap. */
    private static final class RowLimit extends FilterReader {
        long chars;

        RowLimit(Reader in) {
            super(in);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int read = super.read(buffer, offset, length);
            chars += read;
            if (chars > MAX_ROW_CHARS) {
                throw new IOException("row too long");
            }
            return read;
        }
    }
}
