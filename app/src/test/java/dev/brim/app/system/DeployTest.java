package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.brim.app.cli.Cli;
import dev.brim.app.rig.Child;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** As much of deploy/ as can be checked without a container engine. {@link HttpIT} checks the metrics' names. */
class DeployTest {
    private static final Path KUBERNETES = DeployFiles.DEPLOY.resolve("kubernetes.yaml");
    private static final Path COMPOSE = DeployFiles.DEPLOY.resolve("compose.yaml");

    @Test
    void everySettingExists() throws IOException {
        String help = Cli.run("run --help").ok().out();
        for (String variable :
                DeployFiles.matches("BRIM_[A-Z_]+", KUBERNETES, COMPOSE, DeployFiles.DEPLOY.resolve("Dockerfile"))) {
            String name = variable.substring("BRIM_".length()).toLowerCase(Locale.ROOT);
            if (name.startsWith("kafka_")) {
                assertThat(Stream.concat(
                                StreamsConfig.configDef().names().stream(), ConsumerConfig.configNames().stream()))
                        .contains(name.substring("kafka_".length()).replace('_', '.'));
            } else {
                assertThat(help).contains("--" + name.replace('_', '-') + "=");
            }
        }
    }

    @Test
    void kafkaAcceptsTheComposeFilesBroker() throws IOException {
        JsonNode services = new YAMLMapper().readTree(COMPOSE.toFile()).get("services");
        Properties broker = new Properties();
        services.at("/kafka/environment")
                .properties()
                .forEach(setting -> broker.put(
                        setting.getKey()
                                .substring("KAFKA_".length())
                                .toLowerCase(Locale.ROOT)
                                .replace('_', '.'),
                        setting.getValue().asText()));

        assertThat(KafkaConfig.fromProps(broker, false).values().keySet()).containsAll(broker.stringPropertyNames());
        assertThat(services.findValues("ports"))
                .hasSize(3)
                .allMatch(ports -> ports.get(0).asText().startsWith("127.0.0.1:"));
    }

    @Test
    void theManifestsFollowTheKubernetesModel() throws IOException {
        // The model would otherwise keep an unknown field without complaint.
        ObjectMapper strict = new YAMLMapper().setAnnotationIntrospector(new JacksonAnnotationIntrospector() {
            @Override
            public Boolean hasAnySetter(Annotated member) {
                return false;
            }
        });
        Map<String, Class<?>> kinds = Map.of(
                "ConfigMap",
                ConfigMap.class,
                "Service",
                io.fabric8.kubernetes.api.model.Service.class,
                "StatefulSet",
                StatefulSet.class,
                "PodDisruptionBudget",
                PodDisruptionBudget.class);
        List<Object> objects = new ArrayList<>();
        for (String document : Files.readString(KUBERNETES).split("\n---\n", -1)) {
            objects.add(strict.readValue(
                    document, kinds.get(strict.readTree(document).get("kind").asText())));
        }

        assertThat(objects)
                .hasSize(5)
                .filteredOn(StatefulSet.class::isInstance)
                .singleElement()
                .matches(set -> ((StatefulSet) set).getSpec().getReplicas() >= 2);
        assertThat(DeployFiles.matches("/health/\\w+", KUBERNETES)).containsExactly("/health/live", "/health/ready");
        assertThatThrownBy(() -> strict.readValue("spec: {replica: 2}", StatefulSet.class))
                .hasMessageContaining("replica");
    }

    @Test
    @Tag("slow")
    void prometheusAcceptsTheAlertsAndTheDashboardsQueries(@TempDir Path dir) throws IOException {
        List<String> queries = new ObjectMapper()
                .readTree(
                        DeployFiles.DEPLOY.resolve("monitoring/dashboard.json").toFile())
                .findValuesAsText("expr");
        new YAMLMapper()
                .writeValue(
                        dir.resolve("panels.yaml").toFile(),
                        Map.of(
                                "groups",
                                List.of(Map.of(
                                        "name",
                                        "panels",
                                        "rules",
                                        IntStream.range(0, queries.size())
                                                .mapToObj(i -> Map.of("record", "panel" + i, "expr", queries.get(i)))
                                                .toList()))));

        assertThat(new Child(
                                dir,
                                Map.of(),
                                "promtool check rules panels.yaml",
                                DeployFiles.DEPLOY
                                        .resolve("monitoring/alerts.yaml")
                                        .toAbsolutePath())
                        .output())
                .contains("SUCCESS: 12 rules", "SUCCESS: 8 rules");
    }

    @Test
    void theCommandInTheComposeFilesHeaderShowsItsToken(@TempDir Path dir) throws IOException {
        String script = Files.readAllLines(COMPOSE).stream()
                .filter(line -> line.startsWith("#   "))
                .map(line -> line.substring(1))
                .collect(Collectors.joining("\n"));
        // Neither program need be installed.
        String stubs = "openssl() { echo secret; }; docker() { sh -c 'echo got $BRIM_HTTP_TOKEN'; }\n";

        assertThat(new Child(dir, Map.of(), "sh -c", List.of(stubs + script)).output())
                .endsWith("token: secret\ngot secret\n");
    }
}
