package dev.brim.app.files;

import static dev.brim.app.files.Exports.lines;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Invented rows in the layouts of real systems. Each must run with costs alone. */
class RealExportsTest {
    private Exports file;

    @BeforeEach
    void inAFolder(@TempDir Path dir) {
        file = new Exports(dir);
    }

    @Test
    void aListOfRequisitionsFromSap() {
        Cli plan = file.plan("""
                02.03.2026     Dynamic List Display     1
                ---------------------------------------------
                |Purch.Req.|Item|Deletion Indicator|Material|Short Text|Plnt|SLoc|Qty Requested|Un|Valuation Price|Per|Requisition Date|Deliv. Date|Fixed Vendor|
                |---------------------------------------------|
                |10004711|10||000100|Hinge|1000|0001|1.200,000|ST|250,00|100|02.03.2026|10.03.2026|V1|
                |10004711|20|X|000200|Latch|1000|0001|30,000|ST|4,00|1|02.03.2026|10.03.2026|V1|
                |10004711|30||000300|Glue|1000|0002|2,500|KG|8,00|1|02.03.2026|10.03.2026|V1|
                |10004712|10||000300|Glue|1000|0002|1,250|KG|8,00|1|03.03.2026|11.03.2026|V1|
                |*|||||||1.233,750||||||
                ---------------------------------------------
                """);

        assertThat(lines(plan)).containsExactly("1000/V1 03-10 000100 1200", "1000/V1 03-10 000300 4");
        assertThat(plan.err()).contains("holds line numbers", "\"X\" in 1 row", "as a total", "fraction in 2 rows");
    }

    @Test
    void theOrdersOfAWebShop() {
        Cli plan = file.plan("""
                Name,Email,Financial Status,Paid at,Fulfillment Status,Subtotal,Total,Created at,Lineitem quantity,Lineitem name,Lineitem price,Lineitem sku,Lineitem fulfillment status,Cancelled at,Vendor,Id,Location
                #1001,,paid,2026-03-02 10:05:00 +0100,fulfilled,9.00,9.00,2026-03-02 10:00:00 +0100,2,Hinge,3.00,H1,fulfilled,,Tarn,5501,
                #1001,,,,,,,2026-03-02 10:00:00 +0100,1,Latch,3.00,L1,fulfilled,,Tarn,,
                #1002,,refunded,2026-03-03 09:01:00 +0100,unfulfilled,99.00,99.00,2026-03-03 09:00:00 +0100,20,Hinge,3.00,H1,pending,2026-03-03 12:00:00 +0100,Tarn,5502,
                #1002,,,,,,,2026-03-03 09:00:00 +0100,13,Latch,3.00,L1,pending,,Tarn,,
                """);

        assertThat(lines(plan)).containsExactly("shop/Tarn 03-02T09:00 H1 2", "shop/Tarn 03-02T09:00 L1 1");
        assertThat(plan.err()).contains("\"Cancelled at\"", "in 2 rows", "taken for the order's number");
    }

    @Test
    void thePurchaseLinesOfDynamics() {
        Cli plan = file.plan("""
                Document Type,Document No.,Line No.,Buy-from Vendor No.,Type,No.,Description,Location Code,Quantity,Unit of Measure Code,Direct Unit Cost,Order Date,Expected Receipt Date,Outstanding Quantity
                Order,106001,10000,30000,Item,1896-S,Desk,BLUE,4,PCS,506.60,3/2/2026,3/16/2026,4
                Order,106001,20000,30000,Item,1900-S,Chair,BLUE,6,PCS,97.50,3/2/2026,3/16/2026,6
                Order,106002,10000,10000,Item,1900-S,Chair,RED,1,PCS,97.50,3/3/2026,3/17/2026,1

                Applied filters: Type is Item
                """);

        assertThat(lines(plan))
                .containsExactly("BLUE/30000 03-16 1896-S 4", "BLUE/30000 03-16 1900-S 6", "RED/10000 03-17 1900-S 1");
        assertThat(plan.err()).contains("as a remark under the table");
    }

    @Test
    void aTillWithTheTimeInAColumnOfItsOwn() {
        Cli plan = file.plan("""
                Date,Time,Transaction,Item
                2026-03-02,09:58:11,1,Bread
                2026-03-02,10:05:34,2,Scone
                2026-03-02,10:05:34,2,Scone
                """);

        assertThat(lines(plan)).containsExactly("shop 03-02T09:58 Bread 1", "shop 03-02T10:05 Scone 2");
        assertThat(plan.err()).contains("--set retailer=NAME", "--notice SPAN", "each row is one unit");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Werk;Lieferant;Artikelnummer;Bezeichnung;Menge;Bestelldatum;Liefertermin/quay;tarn;H1;Scharnier;5;Montag, 2. März 2026;10. Mrz. 2026",
                "Tienda;Proveedor;Código de artículo;Descripción;Cantidad;Fecha del pedido;Fecha de entrega/quay;tarn;H1;bisagra;5;2 de febrero de 2026;10-mar-26",
                "Magasin;Fournisseur;Référence;Désignation;Qté;Date de commande;Date de livraison/quay;tarn;H1;charnière;5;1er févr. 2026;mardi 10 mars 2026",
                "LOJA;FORNECEDOR;PRODUTO;QUANTIDADE;DATA DO PEDIDO;DATA DE ENTREGA/quay;tarn;H1;5;2 fev 2026;10 de março de 2026",
                "Plant;Vendor No.;Material Number;Qty (pcs);Created;Need By Date/quay;tarn;H1;5;2026-03-02;2026-03-10"
            })
    void headersAndMonthsInOtherLanguages(String text) {
        assertThat(lines(file.plan(text.replace('/', '\n')))).containsExactly("quay/tarn 03-10 H1 5");
    }

    @Test
    void aMonthThatCouldBeTwoIsNoDate() {
        file.plan("item;deadline\nx;3 jui 2026\n").refused("\"3 jui 2026\" is not a date");
    }
}
