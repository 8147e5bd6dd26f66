package dev.brim.app.documents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.helger.ubl21.UBL21Marshaller;
import com.helger.xml.schema.XMLSchemaCache;
import dev.brim.app.files.lists.AddressFile;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.engine.BookId;
import dev.brim.engine.Demand;
import dev.brim.engine.Order;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.TermsTable;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.transform.stream.StreamSource;
import javax.xml.xpath.XPathFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

class DocumentsTest {
    private static final BookId BOOK = new BookId("shop", "yard");
    private static final String HOSTILE = "</cbc:Name>&amp; ]]> (\\) \u0007 ../../x";

    @TempDir
    Path dir;

    private final List<String> warnings = new ArrayList<>();

    /** Each item has 10 units at 0.335 in packs of 5, and the order pays a fee of 7. */
    private static Order order(List<String> names, String... settings) {
        List<Request> requests = new ArrayList<>();
        List<TermsRow> rows = new ArrayList<>();
        for (String name : names) {
            String item = "item-" + (1_000 + rows.size());
            requests.add(Demand.in(BOOK, Demand.request(item, item, 10, 0, 2)));
            rows.add(new TermsRow(
                    "", "", item, Map.of(Term.ITEM_NAME, name, Term.SUPPLIER_ITEM, "S-" + rows.size()), "test"));
        }
        TermsTable terms = Demand.terms(Stream.concat(
                        Stream.of(
                                "lead_time=2d",
                                "unit_price=0.3335",
                                "pack_size=5",
                                "min_order_value=5000",
                                "small_order_fee=7",
                                "currency=eur",
                                "unit=kg"),
                        Stream.of(settings))
                .toArray(String[]::new));
        return Plan.of(requests, terms.with(rows)).orders().get(0);
    }

    private Path write(Order order, Document kind) {
        Addresses addresses = AddressFile.read(Path.of("../examples/prices/addresses.csv"), ReadOptions.quiet(false));
        return new DocumentFolder(dir.resolve("out"), kind, addresses, ZoneOffset.UTC, warnings::add).write(order);
    }

    /** Fails if any letter lies outside the margins. */
    private List<String> pages(Order order) throws IOException {
        List<String> pages = new ArrayList<>();
        try (PDDocument pdf = Loader.loadPDF(write(order, Document.PDF).toFile())) {
            PDFTextStripper reader = new PDFTextStripper() {
                @Override
                protected void processTextPosition(TextPosition letter) {
                    assertThat(letter.getX()).isBetween(44f, 551f - letter.getWidth());
                    assertThat(letter.getY()).isBetween(40f, 810f);
                    super.processTextPosition(letter);
                }
            };
            reader.setSortByPosition(true);
            for (int page = 1; page <= pdf.getNumberOfPages(); page++) {
                reader.setStartPage(page);
                reader.setEndPage(page);
                pages.add(reader.getText(pdf));
            }
        }
        return pages;
    }

    private String validUbl(Order order) throws IOException, SAXException {
        String xml = Files.readString(write(order, Document.UBL));
        validate(xml);
        return xml;
    }

    private static void validate(String xml) throws IOException, SAXException {
        XMLSchemaCache.getInstance()
                .getSchema(UBL21Marshaller.getAllOrderXSDs())
                .newValidator()
                .validate(new StreamSource(new StringReader(xml)));
    }

    private static String at(String xml, String path) throws Exception {
        return XPathFactory.newDefaultInstance()
                .newXPath()
                .evaluate(
                        path.replaceAll("([A-Z]\\w+)", "*[local-name()='$1']"), new InputSource(new StringReader(xml)));
    }

    @Test
    void thePdfHasThePartiesTheLinesAndTotalsThatAddUp() throws IOException {
        Order order = order(List.of("Crème fraîche, żółta", "Ελαιόλαδο", "Гречневая крупа"));

        assertThat(pages(order))
                .singleElement()
                .asString()
                .contains(
                        order.id(),
                        "2026-01-05",
                        "Example Yard",
                        "Example Hardware",
                        "1 Market Street",
                        "Netherlands",
                        "C-1042",
                        "1 S-0 Crème fraîche, żółta 10 kg 2026-01-07 0.3335 3.34",
                        "Ελαιόλαδο",
                        "Гречневая крупа",
                        "Our code: item-1000 2 packs of 5",
                        "Goods 10.02",
                        "Small-order fee 7.00",
                        "Total, before tax EUR 17.02",
                        "Page 1 of 1");
        assertThat(warnings).isEmpty();
    }

    @Test
    void aLongOrderGoesOnOverPagesThatEachHaveTheHeading() throws IOException {
        List<String> pages = pages(order(IntStream.range(0, 300)
                .mapToObj(n -> n % 50 == 7 ? "W".repeat(500) : "Name " + n)
                .toList()));

        assertThat(pages).hasSizeGreaterThan(10).allMatch(page -> page.contains("of " + pages.size()));
        assertThat(pages.subList(0, pages.size() - 1)).allMatch(page -> page.contains("Your code Item Quantity"));
        assertThat(Pattern.compile("S-\\d+")
                        .matcher(String.join("", pages))
                        .results()
                        .map(found -> found.group()))
                .hasSize(300)
                .doesNotHaveDuplicates();
        assertThat(pages.get(pages.size() - 1)).contains("EUR 1,009.00", "300 lines");
    }

    @Test
    void aCharacterThatTheFontLacksFailsNothing() throws IOException {
        assertThat(pages(order(List.of("茶 \uD83C\uDF75 tea", HOSTILE))).get(0))
                .contains("? ? tea", "</cbc:Name>&amp; ]]> (\\) ? ../../x");
        assertThat(warnings).singleElement().asString().contains("question mark");
    }

    @Test
    void theUblPassesTheOfficialSchemaAndKeepsNamesAsText() throws Exception {
        String xml = validUbl(order(List.of("茶 \uD83C\uDF75", HOSTILE)));

        assertThat(at(xml, "/Order/OrderLine[1]/LineItem/Item/Name")).isEqualTo("茶 \uD83C\uDF75");
        assertThat(at(xml, "/Order/OrderLine[2]/LineItem/Item/Name")).isEqualTo(HOSTILE.replace('\u0007', '\uFFFD'));
        assertThat(at(xml, "/Order/AnticipatedMonetaryTotal/PayableAmount")).isEqualTo("13.68");
        assertThat(xml)
                .contains(
                        "<cbc:Quantity unitCode=\"KGM\">10<",
                        "<cbc:PriceAmount currencyID=\"EUR\">0.3335<",
                        "<cbc:EndDate>2026-01-07<");
        assertThatThrownBy(() -> validate(xml.replace("IssueDate", "Date"))).isInstanceOf(SAXException.class);
    }

    @Test
    void soDoesAnOrderThatLacksTermsOrIsOfAnEarlierRelease() throws Exception {
        Order bare = Plan.of(List.of(Demand.request("a", "x", 3, 0, 0)), Demand.terms())
                .orders()
                .get(0);
        Order earlier =
                bare.with(List.of(new Order.Line("x", bare.lines().get(0).allocations())));

        assertThat(validUbl(order(List.of("a"), "currency=none", "unit=sack")))
                .contains("currencyID=\"XXX\"", "unitCode=\"ZZ\"", "Unit: sack");
        assertThat(validUbl(order(List.of("a"), "currency=JPY")))
                .contains("<cbc:LineExtensionAmount currencyID=\"JPY\">3<");
        for (Order order : List.of(bare, earlier)) {
            assertThat(validUbl(order)).doesNotContain("Amount");
            assertThat(pages(order).get(0)).contains("1 x 3").doesNotContain("Total");
        }
        assertThat(warnings)
                .anyMatch(warning -> warning.contains("no currency"))
                .anyMatch(warning -> warning.contains("name no supplier"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"../escaped", "/tmp/escaped", "a/b", ".", "", "a\\b"})
    void anIdNeverChoosesThePath(String id) throws IOException {
        Order own = order(List.of("a"));
        Path file = write(
                new Order(id, new BookId("../r", "../s"), own.placedAtMillis(), own.policy(), own.lines(), own.costs()),
                Document.UBL);

        try (Stream<Path> all = Files.walk(dir)) {
            assertThat(all.filter(Files::isRegularFile)).containsExactly(file);
        }
        assertThat(file).hasParentRaw(dir.resolve("out"));
    }
}
