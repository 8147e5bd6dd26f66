package dev.brim.app.documents;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/** Writes an order as a UBL 2.1 {@code Order}. Its schema fixes the order of the elements. */
final class OrderUbl {
    private static final String UBL = "urn:oasis:names:specification:ubl:schema:xsd:";
    private static final String AGGREGATE = UBL + "CommonAggregateComponents-2";
    private static final String BASIC = UBL + "CommonBasicComponents-2";

    /** ISO 4217's code for no currency. Every amount must have one. */
    private static final String NO_CURRENCY = "XXX";

    /** The codes of UN/ECE Recommendation 20. */
    private static final Map<Pattern, String> UNIT_CODES = Map.of(
            Pattern.compile("|units?|each|ea|pcs?|pieces?"), "C62",
            Pattern.compile("kgs?|kilo(gram)?s?"), "KGM",
            Pattern.compile("g|grams?"), "GRM",
            Pattern.compile("t|tonnes?"), "TNE",
            Pattern.compile("lbs?"), "LBR",
            Pattern.compile("l|lit(re|er)s?"), "LTR",
            Pattern.compile("ml"), "MLT",
            Pattern.compile("m|met(re|er)s?"), "MTR",
            Pattern.compile("m2|m²"), "MTK",
            Pattern.compile("m3|m³"), "MTQ");

    private static final String AGREED_UNIT = "ZZ";
    private static final Pattern NOT_XML =
            Pattern.compile("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

    private final XMLStreamWriter xml;
    private final PurchaseOrder order;
    private final String currency;
    private int depth = 1;

    private OrderUbl(XMLStreamWriter xml, PurchaseOrder order) {
        this.xml = xml;
        this.order = order;
        currency = order.currency().isEmpty() ? NO_CURRENCY : order.currency();
    }

    static void write(PurchaseOrder order, OutputStream out) throws IOException {
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
            new OrderUbl(xml, order).document();
            xml.close();
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private void document() throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        xml.writeCharacters("\n");
        xml.writeStartElement("Order");
        xml.writeDefaultNamespace(UBL + "Order-2");
        xml.writeNamespace("cac", AGGREGATE);
        xml.writeNamespace("cbc", BASIC);
        text("UBLVersionID", "2.1");
        text("ID", order.number());
        text("IssueDate", order.date().toString());
        text("DocumentCurrencyCode", order.currency());
        open("BuyerCustomerParty");
        text("SupplierAssignedAccountID", order.supplier().account());
        party(order.buyer());
        close(1);
        open("SellerSupplierParty");
        party(order.supplier());
        close(1);
        if (order.buyer().hasAddress()) {
            open("Delivery");
            address("DeliveryAddress", order.buyer());
            close(1);
        }
        totals();
        for (int at = 0; at < order.rows().size(); at++) {
            line(at + 1, order.rows().get(at));
        }
        close(1);
        xml.writeCharacters("\n");
        xml.writeEndDocument();
    }

    private void totals() throws XMLStreamException {
        boolean hasFee = order.fee().signum() > 0;
        if (hasFee) {
            open("AllowanceCharge");
            text("ChargeIndicator", "true");
            text("AllowanceChargeReason", "Small-order fee");
            amount("Amount", order.fee());
            close(1);
        }
        if (order.goods() != null) {
            open("AnticipatedMonetaryTotal");
            amount("LineExtensionAmount", order.goods());
            amount("TaxExclusiveAmount", order.total());
            amount("ChargeTotalAmount", hasFee ? order.fee() : null);
            amount("PayableAmount", order.total());
            close(1);
        }
    }

    private void line(int number, PurchaseOrder.Row row) throws XMLStreamException {
        String unit = row.unit().toLowerCase(Locale.ROOT);
        String code = UNIT_CODES.entrySet().stream()
                .filter(known -> known.getKey().matcher(unit).matches())
                .map(Map.Entry::getValue)
                .findAny()
                .orElse(AGREED_UNIT);
        open("OrderLine", "LineItem");
        text("ID", Integer.toString(number));
        text("Note", code.equals(AGREED_UNIT) ? "Unit: " + row.unit() : "");
        leaf("Quantity", Long.toString(row.quantity()), "unitCode", code);
        amount("LineExtensionAmount", row.amount());
        if (row.expected() != null) {
            open("Delivery", "RequestedDeliveryPeriod");
            text("EndDate", row.expected().toString());
            close(2);
        }
        if (row.price() != null) {
            open("Price");
            amount("PriceAmount", row.price());
            close(1);
        }
        open("Item");
        text("PackSizeNumeric", row.packSize() == 1 ? "" : Long.toString(row.packSize()));
        text("Name", row.name());
        within("BuyersItemIdentification", "ID", row.item());
        within("SellersItemIdentification", "ID", row.code());
        close(3);
    }

    private void party(Party party) throws XMLStreamException {
        open("Party");
        within("PartyName", "Name", party.name());
        if (party.hasAddress()) {
            address("PostalAddress", party);
        }
        if (!party.taxId().isEmpty()) {
            open("PartyTaxScheme");
            text("CompanyID", party.taxId());
            within("TaxScheme", "ID", "VAT");
            close(1);
        }
        if (!(party.phone() + party.email()).isEmpty()) {
            open("Contact");
            text("Telephone", party.phone());
            text("ElectronicMail", party.email());
            close(1);
        }
        close(1);
    }

    private void address(String element, Party party) throws XMLStreamException {
        open(element);
        text("StreetName", party.street());
        text("CityName", party.city());
        text("PostalZone", party.postcode());
        if (!party.country().isEmpty()) {
            open("Country");
            text("IdentificationCode", party.countryCode());
            text("Name", party.countryName());
            close(1);
        }
        close(1);
    }

    /** Here and below, what is empty is left out. */
    private void within(String parent, String element, String value) throws XMLStreamException {
        if (!value.isEmpty()) {
            open(parent);
            text(element, value);
            close(1);
        }
    }

    private void amount(String element, @Nullable BigDecimal value) throws XMLStreamException {
        leaf(element, value == null ? "" : value.toPlainString(), "currencyID", currency);
    }

    private void text(String element, String value) throws XMLStreamException {
        leaf(element, value, "", "");
    }

    private void leaf(String element, String value, String attribute, String code) throws XMLStreamException {
        if (!value.isEmpty()) {
            newLine();
            xml.writeStartElement("cbc", element, BASIC);
            if (!attribute.isEmpty()) {
                xml.writeAttribute(attribute, legal(code));
            }
            xml.writeCharacters(legal(value));
            xml.writeEndElement();
        }
    }

    private void open(String... elements) throws XMLStreamException {
        for (String element : elements) {
            newLine();
            xml.writeStartElement("cac", element, AGGREGATE);
            depth++;
        }
    }

    private void close(int count) throws XMLStreamException {
        for (int left = count; left > 0; left--) {
            depth--;
            newLine();
            xml.writeEndElement();
        }
    }

    private void newLine() throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
    }

    private static String legal(String text) {
        return NOT_XML.matcher(text).replaceAll("\uFFFD");
    }
}
