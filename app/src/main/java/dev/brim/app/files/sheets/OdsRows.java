package dev.brim.app.files.sheets;

import dev.brim.app.text.BadInputException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** The rows of one table of an ods file, from a parser that stands at its start. */
final class OdsRows {
    private static final String OFFICE = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
    private static final String TEXT = "urn:oasis:names:tc:opendocument:xmlns:text:1.0";
    private static final int MAX_COLUMNS = 16_384;

    private final XMLStreamReader xml;
    private final String fileName;
    private final Overlay overlay;
    private long cellsLeft;

    OdsRows(XMLStreamReader xml, String fileName, long mostCells, Overlay overlay) {
        this.xml = xml;
        this.overlay = overlay;
        this.fileName = fileName;
        cellsLeft = mostCells;
    }

    void read(Sheet.Visitor visitor) throws XMLStreamException {
        long number = 1;
        while (Xml.nextWithin(xml, "table")) {
            if (Xml.starts(xml, "table-row")) {
                int copies = count(OdsWorkbook.TABLE, "number-rows-repeated");
                boolean isHidden = Xml.attribute(xml, "visibility").matches("collapse|filter");
                List<Cell> cells = row(number);
                cellsLeft -= (long) copies * cells.size();
                check(cellsLeft >= 0 && (cells.isEmpty() || number + copies < Integer.MAX_VALUE));
                for (int i = 0; i < copies && !cells.isEmpty(); i++) {
                    if (isHidden) {
                        overlay.hide(number + i);
                    }
                    if (!visitor.row(number + i, cells)) {
                        return;
                    }
                }
                number += copies;
            }
        }
    }

    /** Without the blank cells at its end, which often run to the edge of the sheet. */
    private List<Cell> row(long number) throws XMLStreamException {
        List<Cell> cells = new ArrayList<>();
        long blanks = 0;
        while (Xml.nextWithin(xml, "table-row")) {
            if (Xml.starts(xml, "table-cell") || Xml.starts(xml, "covered-table-cell")) {
                int copies = count(OdsWorkbook.TABLE, "number-columns-repeated");
                int rows = count(OdsWorkbook.TABLE, "number-rows-spanned");
                Cell cell = cell();
                if (cell.isEmpty()) {
                    blanks += copies;
                    continue;
                }
                check(cells.size() + blanks + copies <= MAX_COLUMNS);
                cells.addAll(Collections.nCopies((int) blanks, Cell.EMPTY));
                for (int copy = 0; copy < copies; copy++) {
                    overlay.merge(cells.size(), number, number + rows - 1);
                    cells.add(cell);
                }
                blanks = 0;
            }
        }
        return cells;
    }

    private Cell cell() throws XMLStreamException {
        String number = xml.getAttributeValue(OFFICE, "value");
        String date = xml.getAttributeValue(OFFICE, "date-value");
        String time = xml.getAttributeValue(OFFICE, "time-value");
        String truth = xml.getAttributeValue(OFFICE, "boolean-value");
        boolean isFormula = xml.getAttributeValue(OdsWorkbook.TABLE, "formula") != null;
        boolean hasResult = number != null
                || date != null
                || time != null
                || truth != null
                || "string".equals(xml.getAttributeValue(OFFICE, "value-type"));
        String shown = text(xml.getLocalName());
        if (isFormula && (shown.startsWith("Err:") || (shown.isEmpty() && !hasResult))) {
            return Cell.NOT_CALCULATED;
        }
        if (number != null && !shown.startsWith("#")) {
            return Cell.ofNumber(new BigDecimal(number), shown.matches("0\\d+") ? "0".repeat(shown.length()) : null);
        }
        if (time != null) {
            return Cell.ofMoment(LocalTime.MIDNIGHT.plus(Duration.parse(time)).toString());
        }
        return date != null ? Cell.ofMoment(date) : Cell.of(truth != null ? truth : shown);
    }

    private String text(String element) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        while (Xml.nextWithin(xml, element)) {
            if (Xml.starts(xml, "annotation") || Xml.starts(xml, "frame")) {
                Xml.skip(xml);
            } else if (Xml.starts(xml, "s")) {
                int spaces = count(TEXT, "c");
                check(text.length() + (long) spaces <= TextSheet.MAX_ROW_CHARS);
                text.append(" ".repeat(spaces));
            } else if (Xml.starts(xml, "tab")) {
                text.append('\t');
            } else if (Xml.starts(xml, "line-break") || (Xml.starts(xml, "p") && !text.isEmpty())) {
                text.append('\n');
            } else if (xml.isCharacters()) {
                text.append(xml.getText());
            }
        }
        return text.toString().strip();
    }

    private int count(String namespace, String attribute) {
        String value = xml.getAttributeValue(namespace, attribute);
        return value == null ? 1 : Math.max(1, Integer.parseInt(value));
    }

    private void check(boolean isWithinLimit) {
        if (!isWithinLimit) {
            throw new BadInputException(
                    fileName
                            + " repeats its cells to more than the limit for a file of its size; if it is real data, save it as CSV");
        }
    }
}
