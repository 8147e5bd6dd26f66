package dev.brim.app.files.sheets;

import dev.brim.app.text.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** An ods file. It is streamed through an XML parser, since the libraries for the format hold all of it in the heap. */
final class OdsWorkbook implements Workbook {
    static final String CONTENT = "content.xml";
    static final String TABLE = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";
    private static final String STYLE = "urn:oasis:names:tc:opendocument:xmlns:style:1.0";

    private final ZipFile zip;
    private final String fileName;
    private final long mostCells;

    OdsWorkbook(Path file, String fileName) throws IOException {
        WorkbookGuard.check(file, fileName);
        this.fileName = fileName;
        // A cell can say that it repeats, and so unpack a second time. Each counts as the two bytes of the shortest.
        mostCells = WorkbookGuard.unpackedLimit(file) / 2;
        zip = new ZipFile(file.toFile());
    }

    static boolean isOne(Path file) {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            return zip.getEntry(CONTENT) != null;
        } catch (IOException | IllegalArgumentException e) {
            return false;
        }
    }

    @Override
    public List<Sheet> sheets() {
        List<Sheet> sheets = new ArrayList<>();
        pass(xml -> {
            Set<String> hiddenStyles = new HashSet<>();
            String style = "";
            while (Xml.nextElement(xml)) {
                if (xml.getLocalName().equals("style")) {
                    style = xml.getAttributeValue(STYLE, "name");
                } else if (xml.getLocalName().equals("table-properties")
                        && "false".equals(xml.getAttributeValue(TABLE, "display"))) {
                    hiddenStyles.add(style);
                } else if (xml.getLocalName().equals("table")) {
                    sheets.add(new Worksheet(
                            sheets.size(),
                            Objects.requireNonNullElse(xml.getAttributeValue(TABLE, "name"), ""),
                            hiddenStyles.contains(xml.getAttributeValue(TABLE, "style-name"))));
                }
            }
        });
        return sheets;
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private void pass(Xml.Pass pass) {
        try {
            Xml.read(zip, zip.getEntry(CONTENT), pass);
        } catch (IOException | XMLStreamException | NumberFormatException | DateTimeException e) {
            throw new BadInputException(
                    fileName + " is not a readable ods workbook, or has a password; save it again as xlsx or CSV");
        }
    }

    private final class Worksheet implements Sheet {
        private final int index;
        private final String name;
        private final boolean isHidden;

        Worksheet(int index, String name, boolean isHidden) {
            this.index = index;
            this.name = name;
            this.isHidden = isHidden;
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public boolean isHidden() {
            return isHidden;
        }

        @Override
        public void read(Visitor visitor, @Nullable Overlay overlay) {
            pass(xml -> {
                for (int seen = 0; seen <= index; ) {
                    xml.next();
                    seen += Xml.starts(xml, "table") ? 1 : 0;
                }
                new OdsRows(xml, fileName, mostCells, overlay == null ? new Overlay() : overlay).read(visitor);
            });
        }
    }
}
