package dev.brim.app.cli.base;

import dev.brim.app.api.write.Writer;
import dev.brim.app.client.ServiceClient;
import dev.brim.app.kafka.Cluster;

/** What a command has in place of its flags when the service runs it for somebody on the page. */
public record Hosting(Cluster cluster, ServiceClient service, Writer writer) {}
