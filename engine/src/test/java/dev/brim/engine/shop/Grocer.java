package dev.brim.engine.shop;

import dev.brim.engine.BookId;
import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.StockMovement;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.Times;
import dev.brim.engine.orders.Account;
import dev.brim.engine.orders.OrderEvent;
import dev.brim.engine.stock.Origin;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * A seeded shop that uses every command about goods, and keeps its own {@link PhysicalShelf}. Whenever Brim has caught
 * up, its figures must equal that shelf.
 */
public final class Grocer {
    public static final BookId BOOK = new BookId("grocer", "");
    /** It begins with no supplier, and half the shops switch their items between these. */
    public static final List<BookId> BOOKS = List.of(BOOK, new BookId("grocer", "near"), new BookId("grocer", "far"));

    private static final List<String> ITEMS = List.of("milk", "eggs");

    /** A command is sent again, and a request revised, only within so many units of time. */
    private static final int RECENT_UNITS = 15;

    private record Sent(long atMillis, Runnable news) {}

    /** A request's latest revision, and the most that it has ever wanted. */
    private record Wish(Request request, long firstMillis, long most) {}

    public final List<String> findings = new ArrayList<>();

    /** How often the figures were compared, and how many true counts were sent. */
    public int checks;

    public int counts;

    private final Random random;
    private final Random counting;
    private final Random switching;
    private final Office office;
    private final long unitMillis;
    private final Map<Term, String> terms = new EnumMap<>(Term.class);
    private final Wholesaler wholesaler;
    private final Map<String, PhysicalShelf> shelves = new HashMap<>();
    private final Map<String, Wish> wishes = new LinkedHashMap<>();
    private final Map<String, String> standIns = new HashMap<>();
    private final Map<String, Long> stock = new HashMap<>();
    private final Map<String, Integer> thefts = new HashMap<>();
    private final List<Sent> sent = new ArrayList<>();
    private final boolean switches;
    private long nowMillis;
    private int serial;
    private int turns;

    /** Lead times and delays are a few of {@code unitMillis}. Whether it takes true counts changes none of its other choices. */
    public Grocer(long seed, Office office, long unitMillis, boolean takesCounts) {
        this.random = new Random(seed * 0x2545F4914F6CDD1DL);
        this.counting = takesCounts ? new Random(seed) : null;
        this.office = office;
        switching = new Random(seed * 0x9E3779B97F4A7C15L + 1);
        switches = switching.nextBoolean();
        this.unitMillis = unitMillis;
        String rule = List.of("keep", "ahead", "unset", "off").get(random.nextInt(4));
        terms.put(Term.STOCK, rule);
        terms.put(Term.POLICY, rule.equals("ahead") || random.nextBoolean() ? "lookahead" : "cups");
        terms.put(Term.LEAD_TIME, random.nextInt(5) * unitMillis + "ms");
        terms.put(Term.PACK_SIZE, random.nextBoolean() ? "1" : "6");
        terms.put(Term.DELIVERIES, random.nextBoolean() ? "assumed" : "confirmed");
        ITEMS.forEach(item -> shelves.put(item, new PhysicalShelf()));
        wholesaler =
                new Wholesaler(random, office, terms.get(Term.DELIVERIES).equals("confirmed"), unitMillis, news -> {
                    sent.add(new Sent(nowMillis, news));
                    news.run();
                });
    }

    public List<TermsRow> terms() {
        return List.of(
                new TermsRow(BOOK.retailer(), "", "", terms, "test"),
                new TermsRow(
                        BOOK.retailer(),
                        "far",
                        "",
                        Map.of(
                                Term.LEAD_TIME,
                                3 * unitMillis + "ms",
                                Term.UNIT_PRICE,
                                "2",
                                Term.PRICE_BREAKS,
                                "10:1.5",
                                Term.UNIT_LOAD,
                                "1",
                                Term.MAX_LOAD,
                                "12"),
                        "test"));
    }

    /** The vans come in any case. Customers and the staff come only if the shop is open. */
    public void step(long millis, boolean isOpen) {
        nowMillis = millis;
        wholesaler.step(millis);
        if (office.isSettled()) {
            ITEMS.forEach(this::compare);
        }
        boolean isCounting = turns++ % 4 == 0;
        if (isOpen && isCounting && counting != null) {
            String item = ITEMS.get(counting.nextInt(2));
            if (isStill(item)) {
                counts++;
                office.count(
                        new StockEntry(BOOK, item, units(item)),
                        "true" + counts,
                        counting.nextBoolean() ? millis : null);
            }
        }
        if (isOpen && !isCounting) {
            if (switches && switching.nextInt(15) == 0) {
                String item = ITEMS.get(switching.nextInt(2));
                String supplier = BOOKS.get(1 + switching.nextInt(2)).supplier();
                for (int times = 1 + switching.nextInt(2); times > 0; times--) {
                    office.switchTo(item, supplier);
                }
            }
            act(ITEMS.get(random.nextInt(2)), random.nextInt(100));
        }
    }

    public void saw(Order order) {
        for (Order.Line line : order.lines()) {
            line.allocations().stream()
                    .filter(part ->
                            !part.requestId().isEmpty() || terms.get(Term.STOCK).equals("off"))
                    .forEach(part -> shelves.get(line.item()).promise(order.id(), part.requestId(), part.quantity()));
        }
    }

    public void saw(StockMovement moved) {
        stock.merge(moved.item(), moved.units(), Long::sum);
        if (moved.kind() == StockMovement.Kind.DRAW) {
            shelves.get(moved.item()).promise(moved.orderId(), moved.requestId(), -moved.units());
        } else if (moved.kind() == StockMovement.Kind.CANCELLATION) {
            shelves.get(moved.item()).giveBack(moved.orderId(), moved.requestId(), moved.units(), moved.atMillis());
        }
        if (moved.kind() == StockMovement.Kind.COUNT && moved.units() != 0) {
            check(thefts.merge(moved.item(), -1, Integer::sum) >= 0, "a true count changed the stock: " + moved);
        }
    }

    public void saw(OrderEvent event, long millis) {
        for (OrderEvent.Change change : event.lines()) {
            String item = change.line().item();
            if (event.kind() == OrderEvent.Kind.PLACED && !change.line().isForeign()) {
                await(item, event.orderId(), change.units(), change.line().expectedMillis(), millis);
            } else if (event.kind() == OrderEvent.Kind.CLOSED
                    && terms.get(Term.STOCK).equals("off")) {
                shelves.get(item).forgetSurplus(event.orderId(), change.units());
            }
            PhysicalShelf.Van van = shelves.get(item).vans.get(event.orderId());
            if (event.kind() == OrderEvent.Kind.RECEIVED && change.units() > 0) {
                van.receivedMillis = Math.max(van.receivedMillis, event.atMillis());
            }
            Origin origin = change.line().origin();
            van.believedMillis = origin.isAwaited()
                    ? Times.NEVER
                    : change.line().received() > 0 ? van.receivedMillis : origin.arrivesMillis();
        }
        for (OrderEvent.Loss loss : event.requests()) {
            shelves.get(loss.item()).promise(loss.orderId(), loss.requestId(), -loss.units());
            if (event.kind() == OrderEvent.Kind.LOST) {
                shelves.get(loss.item()).promise(loss.orderId(), "thief", loss.units());
                shelves.get(loss.item()).loose += loss.units();
            }
            standIns.put(loss.standInId(), original(loss.requestId()));
        }
    }

    public boolean isDone() {
        return wholesaler.isIdle() && ITEMS.stream().noneMatch(item -> hasOpenWish(item, Times.NEVER));
    }

    /** For when every deadline has long passed. */
    public void checkEnd() {
        check(wholesaler.isIdle() && office.isSettled(), "never settled");
        ITEMS.forEach(this::compare);
        wishes.forEach((id, wish) -> {
            long had = had(wish.request);
            check(had >= wish.request.quantity(), "lost: " + wish.request + " has had " + had);
            check(had <= wish.most, "doubled: " + wish.request + " has had " + had);
        });
        ITEMS.forEach(item -> check(office.figures(item).promised() == 0, "still promised: " + item));
    }

    private void act(String item, int choice) {
        sent.removeIf(old -> nowMillis - old.atMillis > RECENT_UNITS * unitMillis);
        List<Wish> recent = wishes.values().stream()
                .filter(wish -> nowMillis - wish.firstMillis < RECENT_UNITS * unitMillis)
                .toList();
        if (choice < 30) {
            long deadlineMillis = nowMillis + (random.nextBoolean() ? 0 : span(9));
            wish(
                    new Request(BOOK, "g" + serial++, item, 1 + random.nextInt(9), nowMillis, deadlineMillis, 0),
                    nowMillis,
                    0);
        } else if (choice < 42 && !recent.isEmpty()) {
            Wish wish = recent.get(random.nextInt(recent.size()));
            Request old = wish.request;
            long deadlineMillis = old.deadlineMillis() > nowMillis && random.nextBoolean()
                    ? nowMillis + span(9)
                    : old.deadlineMillis();
            wish(
                    new Request(
                            BOOK,
                            old.id(),
                            old.item(),
                            random.nextInt(10),
                            nowMillis,
                            deadlineMillis,
                            old.revision() + 1),
                    wish.firstMillis,
                    wish.most);
        } else if (choice < 48 && !sent.isEmpty()) {
            sent.get(random.nextInt(sent.size())).news.run();
        } else if (choice < 50) {
            StockEntry.Incoming order = new StockEntry.Incoming("old" + serial++, nowMillis + 1 + span(6));
            StockEntry entry = new StockEntry(BOOK, item, 1 + random.nextInt(12), order);
            await(item, order.orderId(), entry.quantity(), order.arrivesMillis(), nowMillis);
            office.add(entry, order.orderId());
        } else if (choice < 53) {
            long units = random.nextInt(8) - 3L;
            if (units >= 0 || (mayLose(item) && spare(item) >= -units)) {
                shelves.get(item).loose += units;
                office.add(new StockEntry(BOOK, item, units), "change" + serial++);
            }
        } else if (choice < 55) {
            long stolen = 1L + random.nextInt(4);
            if (mayLose(item) && (office.isPrompt() ? units(item) : spare(item)) >= stolen) {
                shelves.get(item).loose -= stolen;
                thefts.merge(item, 1, Integer::sum);
                office.count(new StockEntry(BOOK, item, units(item)), "theft" + serial++, nowMillis);
            }
        }
    }

    private void wish(Request request, long firstMillis, long most) {
        wishes.put(request.id(), new Wish(request, firstMillis, Math.max(most, request.quantity())));
        office.request(request);
    }

    private void await(String item, String orderId, long units, long expectedMillis, long millis) {
        PhysicalShelf.Van van = new PhysicalShelf.Van(orderId, units);
        check(shelves.get(item).vans.put(orderId, van) == null, "doubled: the event of order " + orderId);
        wholesaler.take(shelves.get(item), item, van, expectedMillis, millis);
    }

    private void compare(String item) {
        if (!wholesaler.hasNewsBy(nowMillis)) {
            checks++;
            Account.Figures figures = office.figures(item);
            long onWay = shelves.get(item).onWay();
            check(
                    figures.onShelf() == units(item) && figures.onWay() == onWay && units(item) >= 0,
                    item + " at " + nowMillis + ": Brim has " + figures + ", and the shelf " + units(item) + " with "
                            + onWay + " to come");
        }
    }

    /** Whether nobody is about to take anything, so that a count is of one moment for the shop and for Brim. */
    private boolean isStill(String item) {
        return office.isSettled()
                && !wholesaler.hasNewsBy(nowMillis)
                && (stock.getOrDefault(item, 0L) == 0 || !hasOpenWish(item, nowMillis));
    }

    /** The topics do not say whether lost units were those of a part delivery, which decides who must wait. */
    private boolean mayLose(String item) {
        return isStill(item)
                && shelves.get(item).vans.values().stream().noneMatch(van -> van.arrived > 0 && van.toCome() > 0);
    }

    private boolean hasOpenWish(String item, long byMillis) {
        return wishes.values().stream()
                .map(Wish::request)
                .anyMatch(own ->
                        own.item().equals(item) && own.deadlineMillis() <= byMillis && had(own) < own.quantity());
    }

    private long had(Request request) {
        return shelves.get(request.item()).promisedTo(id -> original(id).equals(request.id()));
    }

    private long units(String item) {
        return shelves.get(item)
                .units(id -> !wishes.containsKey(original(id))
                        || wishes.get(original(id)).request.deadlineMillis() <= nowMillis);
    }

    private long spare(String item) {
        return hasOpenWish(item, Times.NEVER) ? 0 : shelves.get(item).units(id -> true);
    }

    private String original(String id) {
        return standIns.getOrDefault(id, id);
    }

    private long span(int units) {
        return (long) (random.nextDouble() * (double) (units * unitMillis));
    }

    private void check(boolean holds, String finding) {
        if (!holds) {
            findings.add(finding + " under " + terms);
        }
    }
}
