package dev.brim.app.system;

import dev.brim.app.local.LocalKafka;
import dev.brim.app.rig.SharedKafka;
import dev.brim.app.rig.Stack;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Tests that share one real broker and registry, each with topics of its own. */
abstract class OnLocalKafka {
    static final String HARD = "--joint-cost 8 --item-cost 2 --holding-cost 1 --backlog-cost hard";

    final LocalKafka kafka = SharedKafka.get();

    @TempDir
    Path dir;

    Stack stack;

    @BeforeEach
    void chooseTopics() {
        stack = Stack.fresh(kafka, dir);
    }
}
