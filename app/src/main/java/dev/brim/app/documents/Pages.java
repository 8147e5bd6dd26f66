package dev.brim.app.documents;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.jspecify.annotations.Nullable;

/** Sets rows of text down A4 pages. Lengths are in points, and a cell's are from the left margin. */
final class Pages implements AutoCloseable {
    static final float WIDTH = 505;

    private static final float LEFT = 45;
    private static final float TOP = PDRectangle.A4.getHeight() - 50;
    private static final float BOTTOM = 65;
    private static final float FOOTER = 38;
    private static final float LEADING = 1.3f;
    private static final float PADDING = 4;

    /** How some text looks. Its grey runs from 0, for black, to 1. */
    record Style(float size, boolean isBold, float grey) {
        static final Style TITLE = new Style(20, true, 0);
        static final Style STRONG = new Style(9, true, 0);
        static final Style PLAIN = new Style(9, false, 0);
        static final Style QUIET = new Style(8, false, 0.35f);
    }

    /** A paragraph. An empty one takes no room. */
    record Span(String text, Style style) {}

    /** Paragraphs below each other. Figures are set flush right, and get smaller where other text would wrap. */
    record Cell(float left, float width, boolean isFigure, List<Span> spans) {}

    private record Placed(String text, Style style, float size, float x, float drop) {}

    private final PDDocument document;
    private final Typeface typeface;
    private @Nullable PDPageContentStream page;
    private List<Cell> heading = List.of();
    private float y;

    Pages(PDDocument document, Typeface typeface) throws IOException {
        this.document = document;
        this.typeface = typeface;
        turn();
    }

    /** Sets a table's heading, here and at the top of each further page. An empty one ends that. */
    void heading(List<Cell> cells) throws IOException {
        heading = List.of();
        if (!cells.isEmpty()) {
            row(cells);
            rule(0);
        }
        heading = cells;
    }

    /** A row stays on one page, unless it is taller than a page. */
    void row(List<Cell> cells) throws IOException {
        List<Placed> lines = new ArrayList<>();
        for (Cell cell : cells) {
            place(cell, lines);
        }
        lines.sort(Comparator.comparingDouble(Placed::drop));
        float height = lines.isEmpty() ? 0 : lines.get(lines.size() - 1).drop + 2 * PADDING;
        keep(Math.min(height, (TOP - BOTTOM) / 2));
        float top = y - PADDING;
        for (Placed line : lines) {
            if (top - line.drop < BOTTOM) {
                turn();
                top = y - PADDING + line.drop - line.size * LEADING;
            }
            draw(requireNonNull(page), line, top);
        }
        y = top + PADDING - height;
    }

    /** Turns the page unless it has so much room left. */
    void keep(float height) throws IOException {
        if (y - height < BOTTOM) {
            turn();
        }
    }

    void skip(float height) {
        y -= height;
    }

    void rule(float grey) throws IOException {
        PDPageContentStream out = requireNonNull(page);
        out.setStrokingColor(grey);
        out.setLineWidth(0.5f);
        out.moveTo(LEFT, y);
        out.lineTo(LEFT + WIDTH, y);
        out.stroke();
    }

    /** Ends the last page, and gives each a footer with its number. */
    void finish(String footer) throws IOException {
        close();
        int count = document.getNumberOfPages();
        for (int at = 0; at < count; at++) {
            List<Placed> lines = new ArrayList<>();
            place(new Cell(0, WIDTH - 90, false, List.of(new Span(footer, Style.QUIET))), lines);
            place(new Cell(0, WIDTH, true, List.of(new Span("Page " + (at + 1) + " of " + count, Style.QUIET))), lines);
            try (PDPageContentStream out = new PDPageContentStream(
                    document, document.getPage(at), PDPageContentStream.AppendMode.APPEND, true)) {
                for (Placed line : lines) {
                    draw(out, line, FOOTER + Style.QUIET.size);
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        if (page != null) {
            page.close();
            page = null;
        }
    }

    private void turn() throws IOException {
        close();
        PDPage next = new PDPage(PDRectangle.A4);
        document.addPage(next);
        page = new PDPageContentStream(document, next);
        y = TOP;
        heading(heading);
    }

    private void place(Cell cell, List<Placed> lines) throws IOException {
        float drop = -2;
        for (Span span : cell.spans) {
            for (String line : typeface.wrap(span.text, span.style.size, cell.isFigure ? 2 * cell.width : cell.width)) {
                float size = span.style.size * Math.min(1, cell.width / typeface.widthOf(line, span.style.size));
                drop += span.style.size * LEADING;
                lines.add(new Placed(
                        line,
                        span.style,
                        size,
                        cell.left + (cell.isFigure ? cell.width - typeface.widthOf(line, size) : 0),
                        drop));
            }
        }
    }

    /** The font has no bold face, so bold letters are outlined as well as filled. */
    private void draw(PDPageContentStream out, Placed line, float top) throws IOException {
        out.setNonStrokingColor(line.style.grey);
        out.setStrokingColor(line.style.grey);
        out.setLineWidth(line.size / 32);
        out.beginText();
        out.setRenderingMode(line.style.isBold ? RenderingMode.FILL_STROKE : RenderingMode.FILL);
        out.setFont(typeface.font, line.size);
        out.newLineAtOffset(LEFT + line.x, top - line.drop);
        out.showText(line.text);
        out.endText();
    }
}
