package dev.brim.app.files.sheets;

import dev.brim.app.text.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * An xlsx file. It is streamed through an XML parser, since the streaming library for the format tells of no merged
 * cells, stops at a date in ISO's form, and takes a formula without a result for an empty one.
 */
final class XlsxWorkbook implements Workbook {
    /** What a part's relationship leads to. */
    private record Link(String type, String part) {}

    private final String fileName;
    private final ZipFile zip;

    /** Writers disagree about case and slashes. */
    private final Map<String, ZipEntry> parts = new HashMap<>();

    private final List<Sheet> sheets = new ArrayList<>();
    private final List<Cell> strings = new ArrayList<>();
    private final List<String> formats = new ArrayList<>();
    private boolean countsFrom1904;
    private boolean awaitsCalculation;

    XlsxWorkbook(Path file, String fileName) throws IOException {
        this.fileName = fileName;
        try {
            WorkbookGuard.check(file, fileName);
            zip = new ZipFile(file.toFile());
        } catch (IOException | IllegalArgumentException e) {
            throw damaged();
        }
        try {
            zip.stream().forEach(entry -> parts.put(resolve("", entry.getName()), entry));
            readStructure();
        } catch (BadInputException e) {
            zip.close();
            throw e;
        }
    }

    @Override
    public List<Sheet> sheets() {
        return sheets;
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private void readStructure() {
        String book = partOf(links(""), "/officeDocument", "xl/workbook.xml");
        Map<String, Link> links = links(book);
        pass(book, xml -> {
            while (Xml.nextElement(xml)) {
                countsFrom1904 |= Xml.isSet(xml, "date1904");
                awaitsCalculation |= Xml.isSet(xml, "fullCalcOnLoad");
                Link link = Xml.starts(xml, "sheet") ? links.get(Xml.attribute(xml, "id")) : null;
                if (link != null) {
                    sheets.add(new Worksheet(
                            Xml.attribute(xml, "name"),
                            Xml.attribute(xml, "state").matches("hidden|veryHidden"),
                            link.part));
                }
            }
        });
        passIfThere(partOf(links, "/styles", "xl/styles.xml"), this::readFormats);
        passIfThere(partOf(links, "/sharedStrings", "xl/sharedstrings.xml"), xml -> {
            while (Xml.nextElement(xml)) {
                if (Xml.starts(xml, "si")) {
                    strings.add(Cell.of(XlsxRows.text(xml)));
                }
            }
        });
        if (sheets.isEmpty()) {
            throw damaged();
        }
    }

    private void readFormats(XMLStreamReader xml) throws XMLStreamException {
        Map<String, String> own = new HashMap<>();
        while (Xml.nextElement(xml) && !Xml.starts(xml, "cellXfs")) {
            if (Xml.starts(xml, "numFmt")) {
                own.put(Xml.attribute(xml, "numFmtId"), Xml.attribute(xml, "formatCode"));
            }
        }
        while (xml.hasNext() && Xml.nextWithin(xml, "cellXfs")) {
            if (Xml.starts(xml, "xf")) {
                String id = Xml.attribute(xml, "numFmtId");
                formats.add(Objects.requireNonNullElse(
                        own.containsKey(id) || id.isEmpty() ? own.get(id) : BuiltInFormats.of(Integer.parseInt(id)),
                        "General"));
            }
        }
    }

    /** By their ids. The package's own are under the empty name. */
    private Map<String, Link> links(String part) {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        Map<String, Link> links = new HashMap<>();
        passIfThere(folder + "_rels/" + part.substring(folder.length()) + ".rels", xml -> {
            while (Xml.nextElement(xml)) {
                links.put(
                        Xml.attribute(xml, "Id"),
                        new Link(Xml.attribute(xml, "Type"), resolve(folder, Xml.attribute(xml, "Target"))));
            }
        });
        return links;
    }

    private static String partOf(Map<String, Link> links, String type, String usual) {
        return links.values().stream()
                .filter(link -> link.type.endsWith(type))
                .map(Link::part)
                .findFirst()
                .orElse(usual);
    }

    private static String resolve(String folder, String target) {
        String path = target.replace('\\', '/').toLowerCase(Locale.ROOT);
        return (path.startsWith("/") ? path.substring(1) : folder + path)
                .replaceAll("[^/]++/\\.\\./|(?<![^/])\\./", "");
    }

    private void passIfThere(String part, Xml.Pass pass) {
        if (parts.containsKey(part)) {
            pass(part, pass);
        }
    }

    private void pass(String part, Xml.Pass pass) {
        ZipEntry entry = parts.get(part);
        if (entry == null) {
            throw damaged();
        }
        try {
            Xml.read(zip, entry, pass);
        } catch (IOException | XMLStreamException | NumberFormatException e) {
            throw damaged();
        }
    }

    private BadInputException damaged() {
        return new BadInputException(
                fileName + " is a zip file, but not a readable xlsx workbook; save it again as xlsx or CSV");
    }

    private final class Worksheet implements Sheet {
        private final String name;
        private final boolean isHidden;
        private final String part;

        Worksheet(String name, boolean isHidden, String part) {
            this.name = name;
            this.isHidden = isHidden;
            this.part = part;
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
        public boolean countsFrom1904() {
            return countsFrom1904;
        }

        /** The merges are listed after the rows, so they take a pass of their own. */
        @Override
        public void read(Visitor visitor, @Nullable Overlay overlay) {
            if (overlay != null) {
                pass(part, xml -> XlsxRows.readMerges(xml, overlay));
            }
            pass(part, xml -> new XlsxRows(xml, strings, formats, awaitsCalculation).read(visitor, overlay));
        }
    }
}
