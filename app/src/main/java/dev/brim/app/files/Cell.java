package dev.brim.app.files;

/**
 * A cell's text without its padding.
 *
 * @param isNumber whether a workbook stored it as a number, so that its point is a decimal point in any language
 */
record Cell(String text, boolean isNumber) {
    static final Cell EMPTY = new Cell("", false);

    static Cell of(String raw) {
        int start = 0;
        int end = raw.length();
        while (start < end && isPadding(raw.charAt(start))) {
            start++;
        }
        while (start < end && isPadding(raw.charAt(end - 1))) {
            end--;
        }
        // ="007" is how exports keep a spreadsheet from dropping leading zeros.
        if (end - start >= 3 && raw.startsWith("=\"", start) && raw.indexOf('"', start + 2) == end - 1) {
            return new Cell(raw.substring(start + 2, end - 1), false);
        }
        return start == end ? EMPTY : new Cell(raw.substring(start, end), false);
    }

    boolean isEmpty() {
        return text.isEmpty();
    }

    private static boolean isPadding(char c) {
        // The last is the end-of-file mark that DOS programs leave.
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B' || c == '\u001A';
    }
}
