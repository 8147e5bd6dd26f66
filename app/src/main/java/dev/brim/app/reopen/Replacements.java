package dev.brim.app.reopen;

import dev.brim.app.http.Fate;
import dev.brim.app.http.ServiceClient;
import dev.brim.engine.Request;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** A request, with the requests that stand in for those of its units that never came. */
public final class Replacements {
    private final ServiceClient client;
    private final Fate fate;
    private final List<Shortfall> shortfalls;
    private final List<Fate> standIns;

    public Replacements(ServiceClient client, Fate fate) {
        this.client = client;
        this.fate = fate;
        shortfalls = fate.unitsByOrder().keySet().stream()
                .map(orderId -> Shortfall.reported(client, orderId, fate.request()))
                .filter(shortfall -> shortfall.units() > 0)
                .toList();
        standIns = shortfalls.stream()
                .flatMap(shortfall -> client.request(shortfall.book().retailer(), shortfall.id()).stream())
                .toList();
    }

    public List<Fate> standIns() {
        return standIns;
    }

    /** Its units in each order, less those that were reported missing, and with those that replace them. */
    public Map<String, Long> unitsByOrder() {
        Map<String, Long> units = fate.unitsByOrder();
        shortfalls.forEach(shortfall -> units.merge(shortfall.orderId(), -shortfall.units(), Long::sum));
        standIns.forEach(standIn -> new Replacements(client, standIn)
                .unitsByOrder()
                .forEach((order, own) -> units.merge(order, own, Long::sum)));
        units.values().removeIf(own -> own <= 0);
        return units;
    }

    /** The sum of those, with any in orders that the service has forgotten. */
    public long orderedUnits() {
        return fate.orderedUnits()
                - missingUnits()
                + standIns.stream()
                        .mapToLong(standIn -> new Replacements(client, standIn).orderedUnits())
                        .sum();
    }

    /**
     * The revisions by which the stand-ins follow a change of the request. They shrink to what is still needed, and grow
     * only by what the change has added, since a buyer may have lowered them on purpose.
     */
    public List<Request> following(Fate before) {
        long needed = Math.max(0, missingUnits() - fate.writtenOffUnits());
        long standing = standIns.stream()
                .mapToLong(standIn -> standIn.request().quantity())
                .sum();
        long change = Math.min(needed - standing, Math.max(0, before.writtenOffUnits() - fate.writtenOffUnits()));
        long deadlineMillis = fate.request().deadlineMillis();
        boolean hasMoved = deadlineMillis != before.request().deadlineMillis();
        List<Request> revisions = new ArrayList<>();
        for (Fate standIn : standIns.stream()
                .sorted(Comparator.comparingLong(own -> -own.openUnits()))
                .toList()) {
            Request old = standIn.request();
            long own = Math.max(change, -old.quantity());
            change -= own;
            if (own != 0 || hasMoved) {
                revisions.add(standIn.revised(old.quantity() + own, hasMoved ? deadlineMillis : old.deadlineMillis()));
            }
        }
        if (change > 0) {
            revisions.add(new Request(
                    fate.request().book(),
                    shortfalls.get(0).id(),
                    fate.request().item(),
                    change,
                    fate.request().arrivalMillis(),
                    deadlineMillis,
                    0));
        }
        return revisions;
    }

    long missingUnits() {
        return shortfalls.stream().mapToLong(Shortfall::units).sum();
    }
}
