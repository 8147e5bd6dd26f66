package dev.brim.backtest;

import dev.brim.engine.DemandHistory;
import dev.brim.engine.Request;
import dev.brim.engine.TermsTable;
import java.util.List;

final class Books {
    private Books() {}

    static BookDemand first(List<Request> requests, TermsTable terms) {
        return BookDemand.of(new DemandHistory(requests, List.of(), List.of()), terms)
                .get(0);
    }
}
