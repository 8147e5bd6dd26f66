package dev.brim.app.api.write;

import dev.brim.app.api.answers.WriteAnswers.Decided;
import dev.brim.avro.ApproveProposal;
import dev.brim.avro.ExpectDelivery;
import dev.brim.avro.OrderNow;
import dev.brim.avro.RejectProposal;
import dev.brim.avro.StockMode;
import dev.brim.engine.BookId;
import dev.brim.engine.Names;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.Times;
import dev.brim.engine.orders.Receipt;
import dev.brim.engine.proposals.Decision;
import dev.brim.topology.intake.Control;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The writes that become records as they are. A field outside its limits throws {@link IllegalArgumentException}. */
final class DailyWrites {
    private DailyWrites() {}

    static Decided approve(Bodies.Approve body, Dispatch dispatch) {
        return dispatch.send(upload -> body.proposals().forEach(own -> {
            Decision decision = Decision.approval(
                    own.proposalId(),
                    "",
                    Objects.requireNonNullElse(own.quantities(), Map.of()),
                    Boolean.TRUE.equals(own.force()));
            upload.command(
                    retailer(own.retailer()),
                    new Control.Approve(
                            new ApproveProposal(decision.proposalId(), decision.quantities(), decision.forces())));
        }));
    }

    static Decided reject(Bodies.Reject body, Dispatch dispatch) {
        return dispatch.send(upload -> upload.command(
                retailer(body.retailer()), new Control.Reject(new RejectProposal(body.proposalId(), body.until()))));
    }

    static Decided sales(Bodies.Sales body, Dispatch dispatch) {
        return dispatch.send(upload -> {
            for (int at = 0; at < body.rows().size(); at++) {
                Bodies.Sale sale = body.rows().get(at);
                if (sale.quantity() < 1) {
                    throw new IllegalArgumentException("rows[" + at
                            + "].quantity must be above zero; a return goes to adjust, and a cancellation to amend");
                }
                upload.demand(
                        new Request(
                                new BookId(body.retailer(), text(sale.supplier())),
                                Objects.requireNonNullElse(sale.requestId(), body.id() + "-" + (at + 1)),
                                sale.item(),
                                sale.quantity(),
                                sale.soldAt().toEpochMilli(),
                                Objects.requireNonNullElse(sale.deadline(), sale.soldAt())
                                        .toEpochMilli(),
                                0),
                        true);
            }
        });
    }

    static Decided receive(Bodies.Receive body, Dispatch dispatch) {
        return dispatch.send(upload -> upload.receipts(
                retailer(body.retailer()),
                body.rows().stream()
                        .map(row -> new Receipt(
                                body.id(),
                                text(body.supplier()),
                                text(body.orderId()),
                                text(row.item()),
                                row.quantity(),
                                millis(body.receivedAt()),
                                Objects.requireNonNullElse(millis(row.expires()), Times.NEVER),
                                Boolean.TRUE.equals(row.close())))
                        .toList()));
    }

    static Decided expect(Bodies.Expect body, Dispatch dispatch) {
        return dispatch.sendOnce(upload -> upload.command(
                retailer(body.retailer()),
                new Control.Expect(new ExpectDelivery(
                        text(body.supplier()), body.orderId(), text(body.item()), body.expected()))));
    }

    static Decided count(Bodies.Count body, Dispatch dispatch) {
        return dispatch.sendOnce(upload ->
                upload.shelf(idOf(body), entries(body.retailer(), body.rows()), entry -> millis(body.countedAt())));
    }

    static Decided adjust(Bodies.Adjust body, Dispatch dispatch) {
        return dispatch.sendOnce(
                upload -> upload.stock(StockMode.ADJUST, idOf(body), entries(body.retailer(), body.rows())));
    }

    static Decided orderNow(Bodies.OrderAtOnce body, Dispatch dispatch) {
        return dispatch.sendOnce(upload -> upload.command(
                retailer(body.retailer()), new Control.Order(new OrderNow(body.supplier(), body.until()))));
    }

    static String text(@Nullable String text) {
        return Objects.requireNonNullElse(text, "");
    }

    /** An empty one would address every partition. */
    static String retailer(String name) {
        Names.require("retailer", name);
        return name;
    }

    /** Other figures under the same id are another change, and must not be passed over. */
    private static String idOf(Bodies.Body body) {
        return Names.hash(body.toString());
    }

    private static List<StockEntry> entries(String retailer, List<Bodies.Units> rows) {
        return rows.stream()
                .map(row -> new StockEntry(
                        new BookId(retailer(retailer), text(row.supplier())), row.item(), row.quantity()))
                .toList();
    }

    private static @Nullable Long millis(@Nullable Instant time) {
        return time == null ? null : time.toEpochMilli();
    }
}
