package dev.brim.app.rig;

import dev.brim.app.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A shop that goes live today, with 20 milk and 20 coffee a day behind it, and an offer on coffee in its second week. */
public final class Dairy {
    public static final String TERMS =
            "--policy lookahead --stock ahead --joint-cost 10 --item-cost 0 --holding-cost 0.02 --backlog-cost 1 --lead-time 2d --lost-sale-cost 1 --unit-price 2";

    private Dairy() {}

    /** There is too much milk to sell before its date. */
    public static void goLive(Path dir, LocalDate today, Instance service, Object... flags) throws IOException {
        Path past = Files.writeString(
                dir.resolve("past.csv"),
                IntStream.rangeClosed(1, 400)
                        .mapToObj(back -> "shop,milk,20," + today.minusDays(back) + ",\nshop,coffee,"
                                + (back <= 5 ? "0," : "20,") + today.minusDays(back) + "," + (back > 5) + "\n")
                        .collect(Collectors.joining("", "retailer,item,quantity,deadline,in_stock\n", "")));
        Path events = Files.writeString(dir.resolve("events.csv"), events(today));
        Path count = Files.writeString(
                dir.resolve("count.csv"),
                "retailer,item,quantity,expires\nshop,coffee,150,\nshop,milk,300," + today.plusDays(8) + "\n");
        Cli.run("send --history --wait", past, Cli.arguments(flags)).ok();
        Cli.run("events set --wait", events, Cli.arguments(flags), service.flag())
                .ok();
        Cli.run("stock set --wait", count, Cli.arguments(flags)).ok();
    }

    public static String events(LocalDate today) {
        return "retailer,supplier,item,from,to,event,factor\nshop,,coffee," + today.plusDays(8) + ","
                + today.plusDays(14) + ",offer,2.5\n";
    }
}
