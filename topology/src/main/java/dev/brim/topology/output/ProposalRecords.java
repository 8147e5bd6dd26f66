package dev.brim.topology.output;

import dev.brim.avro.OrderEventKind;
import dev.brim.avro.ProposalChange;
import dev.brim.avro.ProposedLine;
import dev.brim.avro.ReplenishmentOrderEvent;
import dev.brim.engine.BookId;
import dev.brim.engine.Times;
import dev.brim.engine.proposals.ProposalEvent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Goes between the events of proposals and the records of the events topic. */
public final class ProposalRecords {
    private ProposalRecords() {}

    static List<ReplenishmentOrderEvent> of(ProposalEvent event) {
        List<ReplenishmentOrderEvent> records = new ArrayList<>(1);
        for (int part = 0;
                part == 0 || part * EventRecords.LINES < event.lines().size();
                part++) {
            records.add(new ReplenishmentOrderEvent(
                    event.book().retailer(),
                    event.book().supplier(),
                    event.proposalId(),
                    OrderEventKind.valueOf(event.kind().name()),
                    Instant.ofEpochMilli(event.atMillis()),
                    "",
                    List.of(),
                    List.of(),
                    event.by(),
                    new ProposalChange(
                            EventRecords.part(event.lines(), part, EventRecords.LINES)
                                    .map(line -> new ProposedLine(line.item(), line.proposed(), line.approved()))
                                    .toList(),
                            event.replacedBy(),
                            event.untilMillis() == Times.NEVER ? null : Instant.ofEpochMilli(event.untilMillis()))));
        }
        return records;
    }

    /** Empty for a placed order's, and for a kind that a later release has added. */
    public static Optional<ProposalEvent> event(ReplenishmentOrderEvent record) {
        ProposalChange change = record.getProposal();
        return change == null || record.getKind() == OrderEventKind.UNKNOWN
                ? Optional.empty()
                : Optional.of(new ProposalEvent(
                        ProposalEvent.Kind.valueOf(record.getKind().name()),
                        new BookId(record.getRetailer(), record.getSupplier()),
                        record.getOrderId(),
                        record.getHappenedAt().toEpochMilli(),
                        record.getBy(),
                        change.getReplacedBy(),
                        change.getUntil() == null
                                ? Times.NEVER
                                : change.getUntil().toEpochMilli(),
                        change.getLines().stream()
                                .map(line ->
                                        new ProposalEvent.Units(line.getItem(), line.getProposed(), line.getApproved()))
                                .toList()));
    }
}
