package dev.brim.app.files.sheets;

import dev.brim.app.text.BadInputException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** The rows of one table of an ods file, from a parser that stands at its start. */
final class OdsRows {
    private static final String OFFICE = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
    private static final String TEXT = "urn:oasis:names:tc:opendocument:xmlns:text:1.0";
    private static final int MAX_COLUMNS = 16_384;

    private final XMLStreamReader xml;
    private final String fileName;
    private long cellsLeft;

    OdsRows(XMLStreamReader xml, String fileName, long mostCells) {
        this.xml = xml;
        this.fileName = fileName;
        cellsLeft = mostCells;
    }

    void read(Sheet.Visitor visitor) throws XMLStreamException {
        long number = 1;
        while (nextWithin("table")) {
            if (starts("table-row")) {
                int copies = count(OdsWorkbook.TABLE, "number-rows-repeated");
                List<Cell> cells = row();
                cellsLeft -= (long) copies * cells.size();
                check(cellsLeft >= 0 && (cells.isEmpty() || number + copies < Integer.MAX_VALUE));
                for (int i = 0; i < copies && !cells.isEmpty(); i++) {
                    if (!visitor.row(number + i, cells)) {
                        return;
                    }
                }
                number += copies;
            }
        }
    }

    /** Without the blank cells at its end, which often run to the edge of the sheet. */
    private List<Cell> row() throws XMLStreamException {
        List<Cell> cells = new ArrayList<>();
        long blanks = 0;
        while (nextWithin("table-row")) {
            if (starts("table-cell") || starts("covered-table-cell")) {
                int copies = count(OdsWorkbook.TABLE, "number-columns-repeated");
                Cell cell = cell();
                if (cell.isEmpty()) {
                    blanks += copies;
                    continue;
                }
                check(cells.size() + blanks + copies <= MAX_COLUMNS);
                cells.addAll(Collections.nCopies((int) blanks, Cell.EMPTY));
                cells.addAll(Collections.nCopies(copies, cell));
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
        boolean hasType = xml.getAttributeValue(OFFICE, "value-type") != null;
        String shown = text(xml.getLocalName());
        if (isFormula && (shown.startsWith("Err:") || (shown.isEmpty() && !hasType))) {
            return Cell.NOT_CALCULATED;
        }
        if (number != null && !shown.startsWith("#")) {
            return Cell.ofNumber(new BigDecimal(number), shown.matches("0\\d+") ? "0".repeat(shown.length()) : null);
        }
        if (time != null) {
            return Cell.of(LocalTime.MIDNIGHT.plus(Duration.parse(time)).toString());
        }
        return Cell.of(date != null ? date : truth != null ? truth : shown);
    }

    private String text(String element) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        while (nextWithin(element)) {
            if (starts("annotation") || starts("frame")) {
                skip(xml.getLocalName());
            } else if (starts("s")) {
                int spaces = count(TEXT, "c");
                check(text.length() + (long) spaces <= TextSheet.MAX_ROW_CHARS);
                text.append(" ".repeat(spaces));
            } else if (starts("tab")) {
                text.append('\t');
            } else if (starts("line-break") || (starts("p") && !text.isEmpty())) {
                text.append('\n');
            } else if (xml.isCharacters()) {
                text.append(xml.getText());
            }
        }
        return text.toString().strip();
    }

    private void skip(String element) throws XMLStreamException {
        boolean isWithin = true;
        while (isWithin) {
            isWithin = nextWithin(element);
        }
    }

    private boolean nextWithin(String element) throws XMLStreamException {
        return xml.next() != XMLStreamConstants.END_ELEMENT
                || !xml.getLocalName().equals(element);
    }

    private boolean starts(String element) {
        return xml.isStartElement() && xml.getLocalName().equals(element);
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
