package dev.brim.app.documents;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/** The font of one PDF. It has Latin, Greek and Cyrillic letters, and is embedded, so the page looks the same anywhere. */
final class Typeface implements AutoCloseable {
    /** Liberation Sans, which PDFBox carries. */
    private static final String FILE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

    final PDType0Font font;

    private final TrueTypeFont source;
    private final CmapLookup glyphs;
    private boolean hasLacked;

    Typeface(PDDocument document) throws IOException {
        try (InputStream in = requireNonNull(PDDocument.class.getResourceAsStream(FILE))) {
            source = new TTFParser().parse(new RandomAccessReadBuffer(in));
        }
        // Ligatures would make the text harder to search and to copy.
        source.setEnableGsub(false);
        glyphs = source.getUnicodeCmapLookup();
        font = PDType0Font.load(document, source, true);
    }

    /** Whether some character has had to be replaced. */
    boolean hasLacked() {
        return hasLacked;
    }

    /** Breaks a text into lines of some width, between words where it can. A character that the font lacks becomes a question mark. */
    List<String> wrap(String text, float size, float width) throws IOException {
        List<String> lines = new ArrayList<>();
        String rest = printable(text);
        while (!rest.isEmpty()) {
            int end = 0;
            for (float used = 0; end < rest.length(); end = rest.offsetByCodePoints(end, 1)) {
                used += widthOf(Character.toString(rest.codePointAt(end)), size);
                if (used > width && end > 0) {
                    break;
                }
            }
            int space = end == rest.length() ? -1 : rest.lastIndexOf(' ', end);
            end = space > 0 ? space : end;
            lines.add(rest.substring(0, end));
            rest = rest.substring(end).strip();
        }
        return lines;
    }

    float widthOf(String line, float size) throws IOException {
        return font.getStringWidth(line) * size / 1_000;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private String printable(String text) {
        StringBuilder shown = new StringBuilder();
        Normalizer.normalize(text, Normalizer.Form.NFC).codePoints().forEach(letter -> {
            if (Character.isWhitespace(letter) || Character.isSpaceChar(letter)) {
                shown.append(' ');
            } else if (Character.isISOControl(letter) || glyphs.getGlyphId(letter) == 0) {
                hasLacked = true;
                shown.append('?');
            } else if (Character.getType(letter) != Character.FORMAT) {
                shown.appendCodePoint(letter);
            }
        });
        return shown.toString().strip();
    }
}
