// Orders, past and projected, with their reasons.
import { add, byId, count, follow, moment, money, say, span } from './dom.js';

const costs = c => `${money(c.total)} (joint ${money(c.joint)}, item ${money(c.item)}, holding ${money(c.holding)}, backlog ${money(c.backlog)})`;
const size = order => `${count(order.units, 'unit')} of ${count(order.line_count, 'item')}`;

function showLines(table, lines) {
  follow(table, lines, line => JSON.stringify([line.item, line.quantity, line.why]), line => {
    const row = add(table, 'tr');
    add(row, 'td', { class: 'units' }, line.quantity.toLocaleString('en'));
    add(row, 'th', { scope: 'row' }, line.item);
    add(row, 'td', {}, line.why);
    return row;
  });
}

export function showNextOrder({ order, now, clock }, book) {
  showLines(byId('next-lines'), order?.lines ?? []);
  if (!order) {
    say(byId('next-when'), book.open_requests ? 'Not before the year 9999' : 'None planned');
    say(byId('next-sum'), book.open_requests ? 'The open demand is too small to be worth an order. The term max_late bounds the wait.' : 'Nothing is open.');
    return;
  }
  const wait = Date.parse(order.placed_at) - Date.parse(now);
  say(byId('next-when'), wait < 500 ? 'Now' : `In ${span(wait)}${clock === 'event' ? ' of event time' : ''}`);
  say(byId('next-sum'), `${moment(order.placed_at)}, if nothing more arrives: ${size(order)}, at a cost of ${costs(order.costs)}.`);
}

export function showOrders(recent) {
  say(byId('running'), recent.total ? `${count(recent.total, 'order')} so far, at a cost of ${costs(recent.costs)}.` : 'None yet.');
  follow(byId('orders'), recent.orders, order => order.order_id, order => {
    const node = add(byId('orders'), 'details');
    node.open = order === recent.orders[0];
    add(node, 'summary', {}, `${moment(order.placed_at)}: ${size(order)}`);
    add(node, 'p', { class: 'quiet' }, `Order ${order.order_id}. Cost ${costs(order.costs)}.`);
    showLines(add(node, 'table'), order.lines);
    if (order.line_count > order.lines.length) add(node, 'p', { class: 'quiet' }, `And ${count(order.line_count - order.lines.length, 'more item')}.`);
    return node;
  });
}

export function showFate(request) {
  const node = byId('fate');
  node.replaceChildren();
  add(node, 'p', {}, `${count(request.quantity, 'unit')} of ${request.item}, needed ${moment(request.deadline)}: ${request.status.replace('_', ' ')}`
    + (request.open_units ? `, ${request.open_units} still open.` : '.'));
  if (request.short_notice_ms) add(node, 'p', {}, `Its notice was ${span(request.short_notice_ms)} shorter than the lead time.`);
  for (const draw of request.draws) {
    add(node, 'p', { class: 'quiet' }, `${draw.quantity} drawn from stock on ${moment(draw.drawn_at)}.`);
  }
  for (const part of request.allocations) {
    add(node, 'p', { class: 'quiet' }, `${part.quantity} in order ${part.order_id} of ${moment(part.placed_at)}: ${part.why}.`);
  }
}
