package dev.brim.app.files.sheets;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Streams the XML parts of a workbook. */
final class Xml {
    interface Pass {
        void over(XMLStreamReader xml) throws XMLStreamException;
    }

    private Xml() {}

    static void read(ZipFile zip, ZipEntry part, Pass pass) throws IOException, XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        // Newer JDKs count each &amp; against these. With no DTD, no entity is longer than its name.
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        try (InputStream in = zip.getInputStream(part)) {
            pass.over(factory.createXMLStreamReader(in));
        }
    }

    /** Moves to the next element, and returns whether there is one. */
    static boolean nextElement(XMLStreamReader xml) throws XMLStreamException {
        while (xml.hasNext()) {
            if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
        }
        return false;
    }

    /** Moves on, and returns whether that is still short of the element's end. */
    static boolean nextWithin(XMLStreamReader xml, String element) throws XMLStreamException {
        return xml.next() != XMLStreamConstants.END_ELEMENT
                || !xml.getLocalName().equals(element);
    }

    static boolean starts(XMLStreamReader xml, String element) {
        return xml.isStartElement() && xml.getLocalName().equals(element);
    }

    static void skip(XMLStreamReader xml) throws XMLStreamException {
        for (int depth = 1; depth > 0; ) {
            int event = xml.next();
            depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        }
    }

    /** In any namespace; empty if it is not there. */
    static String attribute(XMLStreamReader xml, String name) {
        String value = xml.getAttributeValue(null, name);
        return value == null ? "" : value;
    }

    static boolean isSet(XMLStreamReader xml, String name) {
        String value = attribute(xml, name);
        return value.equals("1") || value.equals("true");
    }
}
