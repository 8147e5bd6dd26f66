package dev.brim.topology.store.codec;

/**
 * What can stand among a value's {@link Fields}. A number is never used again. Give a field an odd one if a release that
 * lacks it would do damage.
 */
enum Field {
    /** In a book's state. */
    DELAY(1),

    /** In an order: its fee and value. */
    PRICES(2),

    /** In a request: what it has drawn from stock and given back. */
    DRAWS(3),

    /** In an order: what its lines expected to sell. */
    FORECASTS(4),

    /** In a book's state: when it looks at the stock that it orders ahead. */
    OUTLOOK(5),

    /** In a book's state: the burst of requests that holds its order. */
    BURST(6),

    /** In live terms, and empty: some row sets {@code gather}. */
    GATHER(7),

    /** In a request: the days on which it counts as a sale. */
    SHARE_OF_SALES(8),

    /** Empty. In the task's entry: some line is stored. In live terms: some row sets {@code deliveries}. */
    DELIVERIES(9),
    /** In an item's stock: the orders of the batches that are no surplus. */
    ORIGINS(10),
    /** In a request: its units that never came, by order. */
    MISSING(11),
    /** In an item's stock: when the batches of orders reach the shelf. */
    ARRIVALS(12),
    /** Empty. In the task's entry: some goods expire, or there are events. In live terms: some row sets a shelf's term. */
    SHELF(13),
    /** In an item's stock: the time and the kind of its latest count. */
    COUNT(14),
    /** Empty. In the task's entry: some item has been switched. In live terms: some row sets a break, a limit, a source or a name. */
    TARIFF(15),
    /** In the task's entry: since when draws have claims. An earlier release drops it, and makes none. */
    CLAIMS_SINCE(16),
    /** In a line that a switch has brought: the supplier of its order. */
    ORDERED_FROM(17),
    /** In an item's latest sales: at what hours they came. */
    HOURS(18),
    /** In a line, and empty: a switch has taken it to another book. */
    LEFT(19),
    /** In an item's stock: the dates of expiry that its batches have of their own. */
    DATES(20),
    /** Empty. In the task's entry: some order has been proposed. In live terms: some row sets a term of approval. */
    APPROVAL(21),
    /** In an item's stock: what has been sold since its latest count from a shelf that seemed empty. */
    FOUND(22),
    /** In a book's state: when the first of its goods expire. */
    EXPIRY(24),
    /** In an order: its currency, and what its documents say of each line. */
    DETAILS(26);

    final int number;

    Field(int number) {
        this.number = number;
    }
}
