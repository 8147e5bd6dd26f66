<!-- Adds to the generated records the constructors that earlier releases had. Running it twice changes nothing. -->
<project default="add">
  <macrodef name="constructor">
    <attribute name="of"/>
    <text name="code"/>
    <sequential>
      <replaceregexp file="${generated}/@{of}.java" encoding="UTF-8" flags="s"
                     match="(public @{of}\(\) \{\})(.*// End of the released constructors\.)?"
                     replace="\1@{code}// End of the released constructors."/>
    </sequential>
  </macrodef>

  <target name="add">
    <constructor of="ReplenishmentOrder"><![CDATA[

  /** An order with no fee and no value. */
  public ReplenishmentOrder(String order_id, String retailer, String supplier, java.time.Instant placed_at,
      String policy, java.util.List<OrderLine> lines, OrderCosts costs, Integer part, Integer parts) {
    this(order_id, retailer, supplier, placed_at, policy, lines, costs, part, parts, null, null);
  }

  /** An order with no currency. */
  public ReplenishmentOrder(String order_id, String retailer, String supplier, java.time.Instant placed_at,
      String policy, java.util.List<OrderLine> lines, OrderCosts costs, Integer part, Integer parts, String fee,
      String value) {
    this(order_id, retailer, supplier, placed_at, policy, lines, costs, part, parts, fee, value, null);
  }
  ]]></constructor>
    <constructor of="OrderLine"><![CDATA[

  /** A line with no forecast. */
  public OrderLine(String item, Long quantity, java.util.List<OrderAllocation> allocations) {
    this(item, quantity, allocations, null);
  }

  /** A line with no price, date or names. */
  public OrderLine(String item, Long quantity, java.util.List<OrderAllocation> allocations, LineForecast forecast) {
    this(item, quantity, allocations, forecast, null, null, null, null, null, null, null, null);
  }
  ]]></constructor>
    <constructor of="ReplenishmentControl"><![CDATA[

  /** A command, with no stock and no history. */
  public ReplenishmentControl(Object command) {
    this(command, null, null);
  }

  /** A command, a change of stock or a history. */
  public ReplenishmentControl(Object command, ChangeStock stock, java.util.List<PastSaleRow> history) {
    this(command, stock, history, null, null, null, null, null, null);
  }

  /** Any command but a change of supplier. */
  public ReplenishmentControl(Object command, ChangeStock stock, java.util.List<PastSaleRow> history,
      java.util.List<ReceiptRow> receipts, ExpectDelivery expect, ReopenOrder reopen, CountShelf shelf,
      AddIncoming incoming, SetEvents events) {
    this(command, stock, history, receipts, expect, reopen, shelf, incoming, events, null);
  }

  /** Any command but an answer to a proposal. */
  public ReplenishmentControl(Object command, ChangeStock stock, java.util.List<PastSaleRow> history,
      java.util.List<ReceiptRow> receipts, ExpectDelivery expect, ReopenOrder reopen, CountShelf shelf,
      AddIncoming incoming, SetEvents events, SwitchSupplier switch_supplier) {
    this(command, stock, history, receipts, expect, reopen, shelf, incoming, events, switch_supplier, null, null);
  }
  ]]></constructor>
    <constructor of="ReplenishmentOrderEvent"><![CDATA[

  /** An event of a placed order, with no author. */
  public ReplenishmentOrderEvent(String retailer, String supplier, String order_id, OrderEventKind kind,
      java.time.Instant happened_at, String receipt_id, java.util.List<LineChange> lines,
      java.util.List<RequestLoss> requests) {
    this(retailer, supplier, order_id, kind, happened_at, receipt_id, lines, requests, "", null);
  }
  ]]></constructor>
    <constructor of="StockRow"><![CDATA[

  /** Units with no date of expiry. */
  public StockRow(String supplier, String item, Long quantity) {
    this(supplier, item, quantity, java.util.List.of());
  }
  ]]></constructor>
    <constructor of="PastSaleRow"><![CDATA[

  /** A sale from a shelf that had the item all day. */
  public PastSaleRow(String supplier, String item, Long quantity, java.time.Instant arrival,
      java.time.Instant deadline) {
    this(supplier, item, quantity, arrival, deadline, true);
  }
  ]]></constructor>
  </target>
</project>
