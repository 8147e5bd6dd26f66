package dev.brim.engine.proposals;

import dev.brim.engine.Names;
import dev.brim.engine.Request;
import dev.brim.engine.orders.Answer;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A buyer's answer to a proposal. The constructor throws {@link IllegalArgumentException} for a field outside its limits.
 *
 * @param by who gave it; may be empty
 * @param quantities for an approval, the items whose units are to be others
 * @param forces whether an approval overrides the supplier's terms
 * @param untilMillis for a rejection, when the book may propose again; null for its next order time
 */
public record Decision(
        String proposalId,
        String by,
        boolean approves,
        Map<String, Long> quantities,
        boolean forces,
        @Nullable Long untilMillis) {
    public Decision {
        Names.require("proposal_id", proposalId);
        quantities.forEach((item, units) -> {
            Names.require("item", item);
            if (units < 0 || units > Request.MAX_QUANTITY) {
                throw new IllegalArgumentException("the quantity " + units + " of " + Answer.quote(item)
                        + " is outside 0 to " + Request.MAX_QUANTITY);
            }
        });
        if (untilMillis != null) {
            Request.checkMoment("until", untilMillis);
        }
    }

    public static Decision approval(String proposalId, String by, Map<String, Long> quantities, boolean forces) {
        return new Decision(proposalId, by, true, quantities, forces, null);
    }

    public static Decision rejection(String proposalId, String by, @Nullable Long untilMillis) {
        return new Decision(proposalId, by, false, Map.of(), false, untilMillis);
    }

    /** Equal for two answers that ask for the same, whoever gives them. */
    public String gist() {
        return Names.hash(approves + "\0" + untilMillis + new TreeMap<>(quantities));
    }
}
