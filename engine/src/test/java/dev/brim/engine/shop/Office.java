package dev.brim.engine.shop;

import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.orders.Account;
import dev.brim.engine.orders.Receipt;

/** What a {@link Grocer} can tell Brim, and ask it. */
public interface Office {
    void request(Request request);

    void receive(Receipt receipt);

    void expect(String orderId, String item, long millis);

    void reopen(String orderId, String item, Long missing);

    void count(StockEntry seen, String id, Long atMillis);

    /** Waste, a return, or an order from before Brim. */
    void add(StockEntry entry, String id);

    void switchTo(String item, String supplier);

    /** Whether Brim has taken all that it was told, and all that it has done has been seen. */
    boolean isSettled();

    /** Over all its suppliers. */
    Account.Figures figures(String item);

    /** Whether it takes a command at once, so that no deadline can pass meanwhile. */
    default boolean isPrompt() {
        return false;
    }

    static Account.Figures sum(Account.Figures one, Account.Figures other) {
        return new Account.Figures(
                one.onShelf() + other.onShelf(), one.onWay() + other.onWay(), one.promised() + other.promised());
    }
}
