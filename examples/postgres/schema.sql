-- What people and programs edit. A change becomes a revision, and a deletion becomes a cancellation.
CREATE TABLE requests (
  id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  retailer   text    NOT NULL,
  supplier   text,
  item       text    NOT NULL,
  quantity   numeric NOT NULL CHECK (quantity >= 0 AND quantity = trunc(quantity)),
  deadline   date    NOT NULL,
  -- These two are the trigger's: how Brim knows the row.
  request_id text    NOT NULL,
  revision   integer NOT NULL
);

-- What Debezium reads from the log, in the transaction of the change. The table itself stays empty.
CREATE TABLE demand_outbox (LIKE requests);

CREATE FUNCTION publish(request requests) RETURNS void LANGUAGE sql AS $$
  INSERT INTO demand_outbox SELECT request.*;
  DELETE FROM demand_outbox;
$$;

CREATE FUNCTION track_request() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  -- A revision cannot change these, so such an edit cancels the request and makes a new one.
  replaced boolean := TG_OP <> 'UPDATE'
    OR (NEW.retailer, NEW.supplier, NEW.item) IS DISTINCT FROM (OLD.retailer, OLD.supplier, OLD.item);
BEGIN
  IF TG_WHEN = 'BEFORE' THEN
    NEW.request_id := CASE WHEN replaced THEN gen_random_uuid()::text ELSE OLD.request_id END;
    NEW.revision := CASE
      WHEN replaced THEN 0
      WHEN (NEW.quantity, NEW.deadline) = (OLD.quantity, OLD.deadline) THEN OLD.revision
      ELSE OLD.revision + 1 END;
    RETURN NEW;
  END IF;
  -- Published afterwards, since an insert can still be skipped before, as by ON CONFLICT.
  IF TG_OP <> 'DELETE' AND (replaced OR NEW.revision > OLD.revision) THEN
    PERFORM publish(NEW);
  END IF;
  IF TG_OP <> 'INSERT' AND replaced THEN
    OLD.quantity := 0;
    OLD.revision := OLD.revision + 1;
    PERFORM publish(OLD);
  END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER number_request BEFORE INSERT OR UPDATE ON requests FOR EACH ROW EXECUTE FUNCTION track_request();
CREATE TRIGGER publish_request AFTER INSERT OR UPDATE OR DELETE ON requests FOR EACH ROW EXECUTE FUNCTION track_request();

-- Brim's orders. An order too large for one record has several parts.
CREATE TABLE orders (
  order_id  text        NOT NULL,
  part      integer     NOT NULL,
  parts     integer     NOT NULL,
  retailer  text        NOT NULL,
  supplier  text        NOT NULL,
  placed_at timestamptz NOT NULL,
  lines     jsonb       NOT NULL,
  PRIMARY KEY (order_id, part)
);

-- Only orders of which every part has come.
CREATE VIEW order_lines AS
SELECT order_id, retailer, supplier, placed_at, line ->> 'item' AS item, sum((line ->> 'quantity')::bigint) AS quantity
FROM orders o, jsonb_array_elements(lines) AS line
WHERE parts = (SELECT count(*) FROM orders WHERE order_id = o.order_id)
GROUP BY order_id, retailer, supplier, placed_at, item;

-- What has been delivered. The row's id is the receipt's, so Brim counts it once however often it is sent.
CREATE TABLE receipts (
  receipt_id  uuid        PRIMARY KEY DEFAULT gen_random_uuid(),
  retailer    text        NOT NULL,
  supplier    text,
  order_id    text,
  item        text        NOT NULL,
  quantity    bigint      NOT NULL CHECK (quantity >= 0),
  received_at timestamptz NOT NULL DEFAULT now(),
  -- True if the rest of the line will not come.
  close       boolean     NOT NULL DEFAULT false,
  sent        boolean     NOT NULL DEFAULT false
);
CREATE INDEX unsent_receipts ON receipts (received_at) WHERE NOT sent;

-- The slot keeps every change from here on until Debezium has read it.
CREATE PUBLICATION brim FOR TABLE demand_outbox WITH (publish = 'insert');
SELECT FROM pg_create_logical_replication_slot('brim', 'pgoutput');
