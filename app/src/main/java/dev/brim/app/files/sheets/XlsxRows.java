package dev.brim.app.files.sheets;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one worksheet of an xlsx file.
 *
 * @param formats the number format of each style
 * @param awaitsCalculation whether the writer asks for all formulas to be worked out, and so may have put zeros for them
 */
record XlsxRows(XMLStreamReader xml, List<Cell> strings, List<String> formats, boolean awaitsCalculation) {
    private static final int MAX_COLUMNS = 16_384;

    static void readMerges(XMLStreamReader xml, Overlay overlay) throws XMLStreamException {
        while (Xml.nextElement(xml)) {
            String[] corners =
                    Xml.starts(xml, "mergeCell") ? Xml.attribute(xml, "ref").split(":", -1) : new String[0];
            if (corners.length == 2) {
                overlay.merge(columnOf(corners[0]), rowOf(corners[0]), rowOf(corners[1]));
            }
        }
    }

    /** The text of a shared or an inline string, without the readings that Japanese text carries. */
    static String text(XMLStreamReader xml) throws XMLStreamException {
        String element = xml.getLocalName();
        StringBuilder text = new StringBuilder();
        while (Xml.nextWithin(xml, element)) {
            if (Xml.starts(xml, "rPh")) {
                Xml.skip(xml);
            } else if (Xml.starts(xml, "t")) {
                text.append(xml.getElementText());
            }
        }
        return text.toString();
    }

    void read(Sheet.Visitor visitor, @Nullable Overlay overlay) throws XMLStreamException {
        long number = 0;
        while (Xml.nextElement(xml)) {
            if (Xml.starts(xml, "row")) {
                String stated = Xml.attribute(xml, "r");
                number = Math.max(number + 1, stated.isEmpty() ? 0 : Integer.parseInt(stated));
                require(number < Integer.MAX_VALUE);
                if (overlay != null && Xml.isSet(xml, "hidden")) {
                    overlay.hide(number);
                }
                if (!visitor.row(number, row())) {
                    return;
                }
            }
        }
    }

    private List<Cell> row() throws XMLStreamException {
        List<Cell> cells = new ArrayList<>();
        int column = -1;
        while (Xml.nextWithin(xml, "row")) {
            if (Xml.starts(xml, "c")) {
                int stated = columnOf(Xml.attribute(xml, "r"));
                column = stated < 0 ? column + 1 : stated;
                require(column < MAX_COLUMNS);
                while (cells.size() <= column) {
                    cells.add(Cell.EMPTY);
                }
                cells.set(column, cell());
            }
        }
        return cells;
    }

    private Cell cell() throws XMLStreamException {
        String type = Xml.attribute(xml, "t");
        String style = Xml.attribute(xml, "s");
        boolean isFormula = false;
        String value = null;
        while (Xml.nextWithin(xml, "c")) {
            isFormula |= Xml.starts(xml, "f");
            value = Xml.starts(xml, "v") ? xml.getElementText() : Xml.starts(xml, "is") ? text(xml) : value;
        }
        if (isFormula && lacksResult(type, value)) {
            return Cell.NOT_CALCULATED;
        }
        if (value == null || value.isEmpty()) {
            return Cell.EMPTY;
        }
        return switch (type) {
            case "s" -> shared(Integer.parseInt(value.strip()));
            case "b" -> Cell.of(value.equals("1") ? "true" : value.equals("0") ? "false" : value);
            case "d" -> Cell.ofMoment(value);
            case "", "n" -> number(value, style.isEmpty() ? -1 : Integer.parseInt(style));
            default -> Cell.of(value);
        };
    }

    /** A formula can come to an empty text, and its type then says so. */
    private boolean lacksResult(String type, @Nullable String value) {
        boolean isText = type.equals("str") || type.equals("inlineStr");
        return value == null
                || (!isText && value.isEmpty())
                || (awaitsCalculation && value.equals("0") && !type.equals("s") && !isText);
    }

    private Cell shared(int index) throws XMLStreamException {
        require(index >= 0 && index < strings.size());
        return strings.get(index);
    }

    private Cell number(String value, int style) {
        try {
            return Cell.ofNumber(
                    new BigDecimal(value), style >= 0 && style < formats.size() ? formats.get(style) : null);
        } catch (NumberFormatException e) {
            return Cell.of(value);
        }
    }

    /** From zero, for a place such as B7; -1 if it has no letters. */
    private static int columnOf(String place) {
        int column = 0;
        for (int i = 0; i < place.length() && Character.isLetter(place.charAt(i)); i++) {
            column = Math.min(MAX_COLUMNS + 1, 26 * column + Character.toUpperCase(place.charAt(i)) - 'A' + 1);
        }
        return column - 1;
    }

    private static long rowOf(String place) {
        String digits = place.replaceAll("\\D", "");
        return digits.isEmpty() ? 0 : Integer.parseInt(digits);
    }

    private static void require(boolean holds) throws XMLStreamException {
        if (!holds) {
            throw new XMLStreamException("a row, a column or a string is out of range");
        }
    }
}
