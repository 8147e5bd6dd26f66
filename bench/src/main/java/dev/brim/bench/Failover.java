package dev.brim.bench;

import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.TopicAdmin;

/** Two instances share the busy shops, and one is killed halfway. The result is how many orders were checked. */
public final class Failover {
    private Failover() {}

    public static void main(String[] args) {
        Site site = Site.of(args);
        ShopInput input = new ShopInput(site, "busy");
        Cluster cluster = site.cluster(ShopInput.topic("busy"));
        int orders;
        try (TopicAdmin admin = new TopicAdmin(cluster);
                Instance survivor = new Instance(site, cluster, "a", ShopWorkload.TERMS, "--clock", "event");
                Instance victim = new Instance(site, cluster, "b", ShopWorkload.TERMS, "--clock", "event")) {
            survivor.awaitReady();
            victim.awaitReady();
            Site.until(() -> admin.unread(site.name(), cluster.topics().demand()) < input.sales / 2);
            if (victim.metric("brim_orders_total") == 0 || survivor.metric("brim_orders_total") == 0) {
                throw new IllegalStateException("one of the instances has placed no order");
            }
            victim.close();
            orders = input.checkOrders(cluster, site.name());
        }
        Site.finish(orders);
    }
}
