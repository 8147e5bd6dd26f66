package dev.brim.bench.costs;

import dev.brim.app.files.demand.DemandFile;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.text.Text;
import dev.brim.app.text.TextTable;
import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One book's demand, cut from a public file.
 *
 * @param jointCosts one for each of the sets of costs
 */
record Slice(String name, List<Request> requests, List<String> jointCosts) {
    private static final int HOTEL_STEP = 12;
    private static final int OFTEN_SOLD = 40;

    /** Demand with notice. Each file has one request a row, and is in order of arrival. */
    static List<Slice> onRequest(Path folder) {
        List<Request> scms = read(folder, "scms.csv");
        List<Request> dataco = read(folder, "dataco.csv");
        List<Request> resort = of("Resort Hotel", read(folder, "hotels.csv"))
                .filter(own -> own.deadlineMillis() >= millis("2016-03-01"))
                .toList();
        return List.of(
                slice("scms-nigeria", of("Nigeria", scms), "2257070 3611312 2807838.3 4428967.5"),
                slice("scms-vietnam", of("Vietnam", scms), "398559.7 637695.6 495815.9 782079.5"),
                slice(
                        "resort",
                        IntStream.range(0, 1_500).mapToObj(i -> resort.get(HOTEL_STEP * i)),
                        "48.2 77.1 60 94.6"),
                slice("northwind", read(folder, "northwind.csv").stream().limit(900), "569.6 911.4 708.6 1117.7"),
                slice("dataco-north", of("Northern Europe", dataco).limit(700), "113.1 180.9 140.7 221.9"),
                slice(
                        "dataco-no-notice",
                        of("Southeast Asia", dataco)
                                .limit(700)
                                .map(own -> dated(own, own.arrivalMillis(), own.arrivalMillis())),
                        "60.2 96.3 74.9 118.1"));
    }

    /** Sales with no notice, added up by day. */
    static List<Slice> ofSales(Path folder) {
        List<Request> gifts = read(folder, "gifts.csv");
        Set<String> often =
                gifts.stream().collect(Collectors.groupingBy(Request::item, Collectors.counting())).entrySet().stream()
                        .sorted(Map.Entry.<String, Long>comparingByValue()
                                .reversed()
                                .thenComparing(Map.Entry.comparingByKey()))
                        .limit(OFTEN_SOLD)
                        .map(Map.Entry::getKey)
                        .collect(Collectors.toSet());
        return List.of(
                slice("bakery", byDay(read(folder, "bakery.csv").stream()), "3538 2229 1372"),
                slice("gifts", byDay(gifts.stream().filter(own -> often.contains(own.item()))), "31911 20104 12379"),
                slice(
                        "rooms",
                        byDay(of("Resort Hotel", read(folder, "hotels.csv"))
                                .filter(own -> own.deadlineMillis() >= millis("2016-01-01")
                                        && own.deadlineMillis() < millis("2017-01-01"))),
                        "1089 686 423"));
    }

    double meanQuantity() {
        return requests.stream().mapToLong(Request::quantity).average().orElseThrow();
    }

    /** By item. */
    SortedMap<String, Long> medianQuantities() {
        return requests.stream()
                .collect(Collectors.groupingBy(
                        Request::item,
                        TreeMap::new,
                        Collectors.collectingAndThen(
                                Collectors.mapping(Request::quantity, Collectors.toList()),
                                all -> all.stream()
                                        .sorted()
                                        .skip(all.size() / 2)
                                        .findFirst()
                                        .orElseThrow())));
    }

    Path write(Path folder) throws IOException {
        TextTable table = new TextTable(
                List.of("request_id", "retailer", "item", "quantity", "arrival", "deadline"), column -> false);
        requests.forEach(own -> table.add(List.of(
                own.id(),
                name,
                own.item(),
                String.valueOf(own.quantity()),
                Text.time(own.arrivalMillis()),
                Text.time(own.deadlineMillis()))));
        return Files.write(folder.resolve(name + ".csv"), List.copyOf(table.csv()));
    }

    /** Times are cut to whole days. */
    private static Slice slice(String name, Stream<Request> requests, String jointCosts) {
        return new Slice(
                name,
                requests.map(own -> dated(own, day(own.arrivalMillis()), day(own.deadlineMillis())))
                        .toList(),
                List.of(jointCosts.split(" ", -1)));
    }

    private static Stream<Request> byDay(Stream<Request> requests) {
        return requests
                .collect(Collectors.groupingBy(
                        own -> day(own.deadlineMillis()),
                        TreeMap::new,
                        Collectors.groupingBy(Request::item, TreeMap::new, Collectors.summingLong(Request::quantity))))
                .entrySet()
                .stream()
                .flatMap(day -> day.getValue().entrySet().stream()
                        .map(sold -> new Request(
                                new BookId("shop", ""),
                                day.getKey() + " " + sold.getKey(),
                                sold.getKey(),
                                sold.getValue(),
                                day.getKey(),
                                day.getKey(),
                                0)));
    }

    private static List<Request> read(Path folder, String name) {
        return DemandFile.requests(folder.resolve(name), ReadOptions.quiet(false));
    }

    private static Stream<Request> of(String retailer, List<Request> all) {
        return all.stream().filter(own -> own.book().retailer().equals(retailer));
    }

    private static Request dated(Request own, long arrivalMillis, long deadlineMillis) {
        return new Request(own.book(), own.id(), own.item(), own.quantity(), arrivalMillis, deadlineMillis, 0);
    }

    private static long day(long millis) {
        return millis - millis % Times.DAY_MILLIS;
    }

    private static long millis(String day) {
        return LocalDate.parse(day).toEpochDay() * Times.DAY_MILLIS;
    }
}
