package dev.brim.app.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.kafka.TopicReader;
import dev.brim.app.rig.Child;
import dev.brim.app.rig.Instance;
import dev.brim.avro.ReplenishmentOrderEvent;
import dev.brim.topology.RecordSerdes;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Deserializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Approval by command, and writing over HTTP. Bodies are written with single quotes. */
@Tag("slow")
class WritingIT extends OnLocalKafka {
    private static final String READER = "only-reads-this";
    private static final String ANN = "anns-token-for-all-shops";
    private static final String TILL = "the-tills-token-for-one";
    private static final Map<String, String> SETTINGS = Map.of("BRIM_HTTP_TOKEN", READER);
    private static final String TERMS =
            HARD + " --lead-time 2d --unit-price 2 --pack-size 5 --approval always --deliveries confirmed";

    private Path writers() throws IOException {
        return Files.writeString(
                dir.resolve("writers.csv"), "name,token,retailer\nann," + ANN + ",*\ntill," + TILL + ",shop\n");
    }

    private static String sale(String id, String retailer, long units) {
        return "{'id':'" + id + "','retailer':'" + retailer + "','rows':[{'item':'flour','quantity':" + units
                + ",'sold_at':'" + Instant.now().minusSeconds(5) + "'}]}";
    }

    private static String file(String kind, String content, String more) {
        return "{'id':'f','kind':'" + kind + "','name':'../a file.csv','content':'"
                + Base64.getEncoder().encodeToString(content.getBytes(UTF_8)) + "'" + more + "}";
    }

    /** The status, and the answer. */
    private static String post(Instance service, String token, String command, String body, String... headers)
            throws Exception {
        HttpResponse<String> reply = service.post(
                "/api/v1/commands/" + command,
                body.replace('\'', '"'),
                Stream.concat(Stream.of("Authorization", "Bearer " + token), Stream.of(headers))
                        .toArray(String[]::new));
        return reply.statusCode() + " " + reply.body();
    }

    private static String read(Instance service, String path) throws Exception {
        return service.get("/api/v1/" + path, "Authorization", "Bearer " + READER)
                .body();
    }

    /** The id of the one proposal, once its row has some words. */
    private static String awaitProposal(Instance service, String words) {
        AtomicReference<List<String>> rows = new AtomicReference<>();
        Child.until("a proposal of " + words, () -> {
            rows.set(Cli.run(SETTINGS, "proposals --csv", service.flag())
                    .ok()
                    .out()
                    .lines()
                    .skip(1)
                    .toList());
            return rows.get().size() == 1 && rows.get().get(0).contains(words);
        });
        return rows.get().get(0).split(",", -1)[0];
    }

    @ParameterizedTest
    @ValueSource(strings = {"avro", "json"})
    void aTillSellsAndABuyerAnswersByCommand(String format) throws Exception {
        String flags = stack.flags() + " --topic-format " + format;
        try (Instance service = stack.run("a", SETTINGS, TERMS, "--topic-format", format, "--http-writers", writers())
                .awaitReady()) {
            String sale = sale("s1", "shop", 8);
            assertThat(post(service, TILL, "sales", sale)).startsWith("200 {\"outcome\":\"done\"");
            assertThat(post(service, TILL, "sales", sale)).startsWith("200 {\"outcome\":\"repeat\"");
            String first = awaitProposal(service, "shop,,flour,10,");
            assertThat(Cli.run(SETTINGS, "open", service.flag()).ok().out()).contains("on approval");
            assertThat(Cli.run("order-now shop", flags).ok().err())
                    .contains("Nothing is bought yet", first)
                    .doesNotContain("It is ordered");

            String amend = "{'id':'a','retailer':'shop','request_id':'s1-1','revision':0,'quantity':";
            assertThat(post(service, ANN, "amend", amend + "3}")).startsWith("200");
            assertThat(post(service, ANN, "amend", amend + "4}"))
                    .startsWith("409")
                    .contains("already has revision 1");
            String second = awaitProposal(service, "shop,,flour,5,");
            Cli.run("approve", first, flags).refused("was replaced by " + second);
            Cli.run("approve", second, "--set flour=12", flags).refused("packs of 5");
            Cli.run("approve", second + "9", flags).refused("has no proposal");
            assertThat(Cli.run("orders", flags).rows()).isEmpty();
            assertThat(Cli.run("approve", second, "--set flour=12 --force --by bob", flags)
                            .ok()
                            .err())
                    .contains("Placed order " + second + ": 12 units, worth 24.00.");
            assertThat(Cli.run("approve", second, "--set flour=12 --force", flags)
                            .ok()
                            .err())
                    .contains("was approved by bob", "changed nothing");
            Cli.run("reject", second, flags).refused("was approved by bob");

            String note = "{'id':'note-7','retailer':'shop','order_id':'" + second
                    + "','rows':[{'item':'flour','quantity':7}]}";
            assertThat(post(service, TILL, "receive", note)).startsWith("200").contains("Received 7 units");
            assertThat(post(service, TILL, "receive", note)).startsWith("200 {\"outcome\":\"repeat\"");
            Child.until(
                    "the receipt",
                    () -> Cli.run(SETTINGS, "stock list --detail", service.flag())
                            .rows()
                            .equals(List.of(",flour,4,5,0,9")));
            assertThat(Cli.run("orders --format lines", flags).rows())
                    .singleElement()
                    .asString()
                    .contains(",flour,12,");

            List<String> events = new ArrayList<>();
            Deserializer<ReplenishmentOrderEvent> reader = (format.equals("json")
                            ? RecordSerdes.json()
                            : stack.cluster().serdes())
                    .events()
                    .deserializer();
            TopicReader.readToEnd(stack.cluster(), stack.cluster().eventsTopic(), record -> {
                ReplenishmentOrderEvent event = reader.deserialize(record.topic(), record.headers(), record.value());
                events.add((event.getKind() + " " + event.getBy()).strip());
            });
            assertThat(events)
                    .containsExactly("PROPOSED", "REPLACED", "PROPOSED", "APPROVED bob", "PLACED bob", "RECEIVED till");
        }
    }

    @Test
    void aRetryNeverUndoesWhatCameAfterIt() throws Exception {
        try (Instance service =
                stack.run("a", SETTINGS, TERMS, "--http-writers", writers()).awaitReady()) {
            List<List<String>> first = List.of(
                    List.of(
                            "terms",
                            "{'id':'1','retailer':'shop','item':'flour','terms':{'unit_price':'3','lead_time':'9d'}}"),
                    List.of("count", "{'id':'2','retailer':'shop','rows':[{'item':'flour','quantity':30}]}"),
                    List.of(
                            "event",
                            "{'id':'3','retailer':'shop','event':'fair','from':'2030-01-01','to':'2030-01-02'}"));
            List<List<String>> later = List.of(
                    List.of("terms", "{'id':'4','retailer':'shop','item':'flour','terms':{'unit_price':'4'}}"),
                    List.of("count", "{'id':'5','retailer':'shop','rows':[{'item':'flour','quantity':20}]}"),
                    List.of("adjust", "{'id':'6','retailer':'shop','rows':[{'item':'flour','quantity':-2}]}"),
                    List.of("event", "{'id':'7','retailer':'shop','event':'feast','from':'2030-02-01'}"),
                    List.of("event", "{'id':'8','retailer':'shop','event':'fair','from':'2030-01-01','remove':true}"));
            for (List<String> write :
                    Stream.concat(first.stream(), later.stream()).toList()) {
                assertThat(post(service, ANN, write.get(0), write.get(1))).startsWith("200 {\"outcome\":\"done\"");
            }
            for (List<String> write : first) {
                assertThat(post(service, ANN, write.get(0), write.get(1))).startsWith("200 {\"outcome\":\"repeat\"");
            }
            assertThat(post(service, ANN, "terms", "{'id':'9','retailer':'shop','terms':{'joint_cost':'9'}}"))
                    .startsWith("200");
            assertThat(read(service, "terms?retailer=shop&item=flour"))
                    .contains("\"unit_price\":{\"value\":\"4\",\"source\":\"live: set by ann", "\"9d\"");
            assertThat(read(service, "stock?retailer=shop")).contains("\"on_shelf\":18");
            assertThat(read(service, "events?retailer=shop")).contains("feast").doesNotContain("fair");

            String demand = "retailer,Article,quantity,deadline\nshop,salt,4,2020-01-01\n";
            assertThat(post(service, TILL, "file", file("demand", demand, ",'preview':true")))
                    .startsWith("200")
                    .contains("Would send 1 request", "deadline is over 30 days past");
            assertThat(post(service, TILL, "file", file("demand", demand.replace(",4,", ",four,"), "")))
                    .startsWith("409")
                    .contains("a_file.csv", "row 2")
                    .doesNotContain("brim-upload");
            assertThat(read(service, "search?search=salt")).doesNotContain("salt");
            assertThat(post(service, TILL, "file", file("demand", demand, "")))
                    .startsWith("200")
                    .contains("1 accepted");
            awaitProposal(service, ",salt,5,");
        }
    }

    @Test
    void onlyAWriterWritesAndOnlyForTheirShopsOnEveryInstance() throws Exception {
        try (Instance open = stack.run("a", SETTINGS, TERMS, "--http-writers", writers());
                Instance shut = stack.run("b", SETTINGS, TERMS)) {
            open.awaitReady();
            shut.awaitReady();
            String sale = sale("s", "shop", 5);
            assertThat(post(shut, ANN, "sales", sale, "Brim-Partitions", "0"))
                    .startsWith("403")
                    .contains("Writing is off");
            for (String token : List.of(READER, "", ANN.substring(1))) {
                assertThat(post(open, token, "sales", sale, "Brim-Partitions", "0"))
                        .startsWith("401");
            }
            String login = "Basic " + Base64.getEncoder().encodeToString(("ann:" + ANN).getBytes(UTF_8));
            assertThat(post(open, ANN, "sales", sale, "Authorization", login))
                    .as("a remembered login")
                    .startsWith("401");
            assertThat(post(open, ANN, "sales", sale, "Origin", "http://elsewhere.example"))
                    .startsWith("403")
                    .contains("another site");
            assertThat(post(open, ANN, "sales", sale, "Sec-Fetch-Site", "same-site"))
                    .startsWith("403")
                    .contains("another site");
            assertThat(post(open, ANN, "sales", sale, "Content-Type", "text/plain"))
                    .startsWith("415");
            assertThat(post(open, ANN, "sales", sale + " ".repeat(1 << 20))).startsWith("413");
            assertThat(post(open, ANN, "sales", sale.replace("quantity", "quantiy")))
                    .startsWith("400")
                    .contains("did you mean \\\"quantity");
            assertThat(post(open, ANN, "sales", sale.replace(":5,", ":5.5,")))
                    .startsWith("400")
                    .contains("rows[0].quantity");
            assertThat(post(open, ANN, "sales", sale.replace("'id':'s',", "")))
                    .startsWith("400")
                    .contains("is required");
            assertThat(post(open, ANN, "order-now", "{'id':'o','retailer':''}")).startsWith("400");
            assertThat(open.get("/api/v1/today", "Authorization", "Bearer " + TILL)
                            .statusCode())
                    .isEqualTo(401);
            assertThat(open.post("/api/v1/today", "{}", "Authorization", "Bearer " + READER)
                            .statusCode())
                    .isEqualTo(405);

            for (List<String> write : List.of(
                    List.of("sales", sale("s", "other", 5)),
                    List.of(
                            "approve",
                            "{'id':'a','proposals':[{'retailer':'shop','proposal_id':'p-1'},{'retailer':'other','proposal_id':'p-1'}]}"),
                    List.of("amend", "{'id':'a','retailer':'other','request_id':'r','revision':0,'quantity':1}"),
                    List.of("terms", "{'id':'t','retailer':'other','terms':{'approval':'none'}}"),
                    List.of("file", file("terms", "approval\nnone\n", "")),
                    List.of(
                            "file",
                            file(
                                    "demand",
                                    "item,quantity,deadline\nx,1,2030-01-01\n",
                                    ",'preview':true,'flags':['--set=retailer=other']")))) {
                assertThat(post(open, TILL, write.get(0), write.get(1)))
                        .startsWith("403")
                        .contains("till may not write for");
            }
            assertThat(post(open, ANN, "file", file("demand", "x", ",'flags':['--config=" + writers() + "']")))
                    .startsWith("400")
                    .contains("not a flag");
            for (String topic : List.of(stack.topics().demand(), stack.topics().control())) {
                TopicReader.readToEnd(
                        stack.cluster(),
                        topic,
                        record -> assertThat(record)
                                .as("what was refused is not sent")
                                .isNull());
            }

            // So many shops are on both instances, and the one that is called answers for all.
            List<String> shops =
                    IntStream.range(0, 12).mapToObj(n -> "shop" + n).toList();
            for (String shop : shops) {
                assertThat(post(open, ANN, "sales", sale("s", shop, 5))).startsWith("200");
            }
            Child.until(
                    "the proposals",
                    () -> Cli.run(SETTINGS, "proposals --csv", shut.flag())
                                    .rows()
                                    .size()
                            == shops.size());
            String all = Cli.run(SETTINGS, "proposals --csv", shut.flag())
                    .out()
                    .lines()
                    .skip(1)
                    .map(row -> row.split(",", -1))
                    .map(cells -> "{'retailer':'" + cells[1] + "','proposal_id':'" + cells[0] + "'}")
                    .collect(Collectors.joining(",", "{'id':'all','proposals':[", "]}"));
            assertThat(post(open, ANN, "approve", all)).startsWith("200 {\"outcome\":\"done\"");
            assertThat(post(open, ANN, "approve", all)).startsWith("200 {\"outcome\":\"repeat\"");
            assertThat(stack.awaitOrders(shops.size())).hasSameSizeAs(shops);
            assertThat(open.process().log()).doesNotContain(ANN, TILL);
        }
    }
}
