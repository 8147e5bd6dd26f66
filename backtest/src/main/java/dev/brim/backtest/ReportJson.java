package dev.brim.backtest;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** A report as JSON. Money is rounded to cents, which keeps the order of any two amounts. */
public final class ReportJson {
    static final ObjectMapper JSON = JsonMapper.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .build();

    private ReportJson() {}

    public static String render(Report report) throws JsonProcessingException {
        return JSON.writerWithDefaultPrettyPrinter().writeValueAsString(tree(report));
    }

    static ObjectNode tree(Report report) {
        ObjectNode root = section(report.overall());
        for (Report.Contender contender : report.contenders()) {
            if (!contender.parameter().isEmpty()) {
                root.withObjectProperty("policies")
                        .withObjectProperty(contender.name())
                        .put("parameter", contender.parameter());
            }
        }
        Verdict verdict = Verdict.of(report);
        root.putObject("verdict")
                .put("brim", verdict.brim().name())
                .put("settings", verdict.brim().settings())
                .put("erp", verdict.erp().name())
                .put("saving", rounded(verdict.saving(verdict.brim()), 2));
        root.put("has_price_breaks", report.hasPriceBreaks());
        root.set("read", extent(report.extent()));
        ObjectNode retailers = root.putObject("retailers");
        report.byRetailer().forEach((name, section) -> retailers.set(name, section(section)));
        root.putArray("suppliers")
                .addAll(report.suppliers().stream().map(ReportJson::supplier).toList());
        ArrayNode outside = root.putArray("outside_proof");
        report.outsideProof()
                .forEach((reason, books) -> books.forEach(book -> outside.addObject()
                        .put("retailer", book.retailer())
                        .put("supplier", book.supplier())
                        .put("reason", reason)));
        return root;
    }

    static BigDecimal rounded(double number, int places) {
        return BigDecimal.valueOf(number).setScale(places, RoundingMode.HALF_UP);
    }

    static ObjectNode extent(Report.Extent extent) {
        return JSON.createObjectNode()
                .put("rows", extent.rows())
                .put("units", extent.units())
                .put("items", extent.items())
                .put("days", extent.days());
    }

    /** Rounded down, so that 1 means all. */
    static BigDecimal share(double share) {
        return BigDecimal.valueOf(share).setScale(4, RoundingMode.DOWN);
    }

    static ObjectNode supplier(SupplierRecord record) {
        SupplierRecord.LeadTime leadTime = record.leadTime();
        LongFunction<@Nullable BigDecimal> ofJudged =
                lines -> record.judged() == 0 ? null : share((double) lines / (double) record.judged());
        return JSON.createObjectNode()
                .put("retailer", record.book().retailer())
                .put("supplier", record.book().supplier())
                .put("lines", record.judged())
                .put("assumed_lines", record.assumed())
                .put("lead_time_ms", leadTime == null ? null : leadTime.termMillis())
                .put("real_lead_time_ms", leadTime == null ? null : leadTime.meanMillis())
                .put("real_lead_time_deviation_ms", leadTime == null ? null : leadTime.deviationMillis())
                .put("on_time_share", ofJudged.apply(record.onTime()))
                .put("in_full_share", ofJudged.apply(record.inFull()))
                .put("on_time_in_full_share", ofJudged.apply(record.both()));
    }

    private static @Nullable BigDecimal ratio(Tally tally, double bound) {
        return bound > 0 && !tally.boughtAhead() ? rounded(tally.total() / bound, 4) : null;
    }

    private static ObjectNode section(Report.Section section) {
        ObjectNode node = JSON.createObjectNode();
        Bounds optimum = section.optimum();
        node.putObject("optimum")
                .put("lower", rounded(optimum.lower(), 2))
                .put("upper", rounded(optimum.upper(), 2))
                .put("proven", optimum.isTight());
        ObjectNode policies = node.putObject("policies");
        section.tallies()
                .forEach((name, tally) -> policies.putObject(name)
                        .put("total", rounded(tally.total(), 2))
                        .put("joint", rounded(tally.joint(), 2))
                        .put("item", rounded(tally.item(), 2))
                        .put("premium", rounded(tally.premium(), 2))
                        .put("goods", rounded(tally.goods(), 2))
                        .put("holding", rounded(tally.holding(), 2))
                        .put("backlog", rounded(tally.backlog(), 2))
                        .put("orders", tally.orders())
                        .put("on_time_share", share(tally.onTimeShare()))
                        .put("worst_late_ms", tally.worstLateMillis())
                        .put("full_cost", rounded(tally.fullCost(), 2))
                        .put("full_holding", rounded(tally.fullHolding(), 2))
                        .put("short_notice_backlog", rounded(tally.shortNoticeBacklog(), 2))
                        .put("delivered_on_time_share", share(tally.deliveredOnTimeShare()))
                        .put("worst_delivery_late_ms", tally.worstDeliveryLateMillis())
                        .put("bought_ahead", tally.boughtAhead())
                        .put("units_left_open", tally.unitsLeftOpen())
                        .put("units_left_in_stock", tally.unitsLeftInStock())
                        .put("ratio", ratio(tally, optimum.lower()))
                        .put("ratio_at_least", ratio(tally, optimum.upper())));
        return node;
    }
}
