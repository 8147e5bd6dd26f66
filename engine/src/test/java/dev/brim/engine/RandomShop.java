package dev.brim.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Seeded sales with little notice, of the kinds that mislead a forecast, under any mix of the supplier's terms. */
record RandomShop(List<Request> sales, List<String> settings) {
    static RandomShop of(long seed) {
        Random random = new Random(seed * 49_979_687 + 5);
        List<Request> sales = new ArrayList<>();
        int age = pick(random, 0, 0, 2, 10, 45);
        for (int item = pick(random, 1, 3, 8); item > 0; item--) {
            double mean = pick(random, 0.2, 2.0, 10.0, 50.0);
            sales.addAll(Shop.sales("steady" + seed + "-" + item, age + pick(random, 0, 5, 20), day -> mean));
        }
        int count = pick(random, 4, 12, 60);
        int items = pick(random, count, count, 5);
        double gapDays = pick(random, 1.0 / 24, 0.25, 1.0);
        double noticeDays = pick(random, 0.0, 0.0, 0.0, 6.0);
        int size = pick(random, 5, 50, 300);
        IntStream.range(0, count)
                .forEach(i -> sales.add(Demand.request(
                        "odd" + i,
                        "odd" + random.nextInt(items),
                        1 + random.nextInt(2 * size),
                        age + i * gapDays,
                        age + i * gapDays + noticeDays * random.nextInt(2))));
        return new RandomShop(
                Plan.byArrival(sales),
                List.of(
                        "joint_cost=" + pick(random, "10", "60", "200"),
                        "holding_cost=" + pick(random, "0.001", "0.05", "0.05", "0.3"),
                        "backlog_cost=" + pick(random, "0.5", "1", "5", "hard"),
                        "lead_time=" + pick(random, "0", "2d", "2d", "3wd"),
                        "unit_price=1",
                        "min_order_value=" + pick(random, "none", "300", "5000", "5000"),
                        "small_order_fee=" + pick(random, "hard", "hard", "25"),
                        "pack_size=" + pick(random, "1", "1", "12", "100"),
                        "min_quantity=" + pick(random, "none", "none", "30"),
                        "order_times=" + pick(random, "any", "any", "Mon,Thu 11:00"),
                        "max_late=" + pick(random, "none", "none", "none", "14d")));
    }

    double days() {
        return days(sales);
    }

    /** Of the items that sold over more than a day, each while it did. */
    double unitsPerDay() {
        return sales.stream().collect(Collectors.groupingBy(Request::item)).values().stream()
                .filter(own -> days(own) >= 2)
                .mapToDouble(own ->
                        (double) own.stream().mapToLong(Request::quantity).sum() / days(own))
                .sum();
    }

    TermsTable terms(String... more) {
        List<String> all = new ArrayList<>(settings);
        all.addAll(List.of(more));
        return Shop.ahead(all.toArray(String[]::new));
    }

    /** From the day of the first sale to that of the last, both included. */
    private static long days(List<Request> sales) {
        return 1
                + sales.get(sales.size() - 1).arrivalMillis() / Times.DAY_MILLIS
                - sales.get(0).arrivalMillis() / Times.DAY_MILLIS;
    }

    @SafeVarargs
    private static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
