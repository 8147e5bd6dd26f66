package dev.brim.backtest;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.SortedMap;

/**
 * The result of a backtest in which sales are lost or goods expire.
 *
 * @param isEstimate whether the lost sales are estimated, as they are for a live service
 * @param suppliers of the books whose deliveries a service has heard of
 */
public record ShelfReport(
        List<Row> rows,
        Report.Extent extent,
        boolean isEstimate,
        boolean hasPriceBreaks,
        List<SupplierRecord> suppliers) {
    public static final String MIN_MAX = "min-max";

    /**
     * One way of ordering. Brim's comes first.
     *
     * @param parameter the best settings of a baseline, or empty
     */
    public record Row(String name, String parameter, SortedMap<String, ShelfTally> byRetailer) {
        public ShelfTally overall() {
            return byRetailer.values().stream().reduce(ShelfTally.ZERO, ShelfTally::plus);
        }
    }

    /** What Brim's row saves over the baseline; below zero if it costs more. */
    public double saving() {
        return rows.get(1).overall().total() - rows.get(0).overall().total();
    }

    /** Its keys are those of {@link ReportJson}, where both have the figure. */
    public String toJson() throws JsonProcessingException {
        ObjectNode root = ReportJson.JSON.createObjectNode().put("lost_sales_are_estimated", isEstimate);
        for (Row row : rows) {
            ObjectNode own = figures(row.overall());
            root.withObjectProperty("policies")
                    .set(row.name, row.parameter.isEmpty() ? own : own.put("parameter", row.parameter));
            row.byRetailer.forEach((retailer, tally) -> root.withObjectProperty("retailers")
                    .withObjectProperty(retailer)
                    .withObjectProperty("policies")
                    .set(row.name, figures(tally)));
        }
        root.putObject("verdict")
                .put("brim", rows.get(0).name)
                .put("erp", MIN_MAX)
                .put("saving", ReportJson.rounded(saving(), 2));
        root.set("read", ReportJson.extent(extent));
        root.putArray("suppliers")
                .addAll(suppliers.stream().map(ReportJson::supplier).toList());
        return ReportJson.JSON.writerWithDefaultPrettyPrinter().writeValueAsString(root);
    }

    private static ObjectNode figures(ShelfTally tally) {
        return ReportJson.JSON
                .createObjectNode()
                .put("total", ReportJson.rounded(tally.total(), 2))
                .put("full_cost", ReportJson.rounded(tally.total(), 2))
                .put("joint", ReportJson.rounded(tally.joint(), 2))
                .put("item", ReportJson.rounded(tally.item(), 2))
                .put("premium", ReportJson.rounded(tally.premium(), 2))
                .put("goods", ReportJson.rounded(tally.goods(), 2))
                .put("holding", ReportJson.rounded(tally.holding(), 2))
                .put("backlog", ReportJson.rounded(tally.backlog(), 2))
                .put("lost_sales", ReportJson.rounded(tally.lostSales(), 2))
                .put("waste", ReportJson.rounded(tally.waste(), 2))
                .put("orders", tally.orders())
                .put("sold_from_shelf_share", ReportJson.share(tally.soldShare()))
                .put("lost_units", tally.lostUnits())
                .put("wasted_units", tally.wastedUnits())
                .put("empty_shelf_days", tally.emptyDays())
                .put("item_days", tally.itemDays())
                .put("mean_stock", ReportJson.rounded(tally.meanStock(), 1));
    }
}
