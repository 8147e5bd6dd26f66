// Orders, past and projected, with their reasons in figures.
import { add, byId, fillFacts, follow, say } from './dom.js';
import { count, moment, money, number, onOrAt, size, span, wait } from './words.js';

const costParts = costs => `joint ${money(costs.joint)}, item ${money(costs.item)}, holding ${money(costs.holding)}, backlog ${money(costs.backlog)}`;
const sentence = text => `${text[0].toUpperCase()}${text.slice(1)}.`;

/** A line that is there for other units anyway saves its item cost. One that is not pays it, and saves an order. */
function saving(part, line, order) {
  const when = onOrAt(part.first_due, order.placed_at), joint = order.costs.joint - order.fee;
  return line.parts.some(other => !other.early) && Number(line.item_cost) > 0
    ? `and saves a line of ${money(line.item_cost)} ${when}`
    : `where an order of their own ${when} would cost ${money(joint)} more`;
}

function explain(part, line, order) {
  const units = number(part.quantity), hasCost = part.cost !== null;
  if (part.for_price_break) {
    return `${units} ${part.why}${hasCost && part.cost >= 0.005 ? `, for ${money(part.cost)} in holding` : ''}`;
  }
  if (part.reason === 'FORECAST' && line.forecast) {
    return `${units} for stock, expecting to sell about ${number(line.forecast.units)} by ${moment(line.forecast.until)}`;
  }
  if (part.reason === 'LOOKAHEAD' && part.early && hasCost) {
    return `ordering ${line.parts[0] !== part ? `${units} more` : part.quantity === 1 ? 'this one' : `these ${units}`} now costs ${money(part.cost)} in holding, ${saving(part, line, order)}`;
  }
  // Under a hard deadline, waiting has cost nothing.
  const isPlain = part.reason === 'LOOKAHEAD' || (part.reason === 'MATURE' && part.cost === '0');
  const why = !isPlain ? part.why : part.early ? `early, first due ${onOrAt(part.first_due, order.placed_at)}` : 'due';
  return `${units} ${why}${hasCost && part.cost >= 0.005 ? `: ${money(part.cost)} in ${part.early ? 'holding' : 'backlog'}` : ''}`;
}

function showLines(table, order) {
  const lines = (order?.lines ?? []).map(line => ({ ...line, words: line.parts.map(part => sentence(explain(part, line, order))).join('\n') }));
  follow(table, lines, line => JSON.stringify([line.item, line.quantity, line.words]), line => {
    const row = add(table, 'tr');
    add(row, 'td', { class: 'units' }, number(line.quantity));
    add(row, 'th', { scope: 'row' }, line.item);
    add(row, 'td', {}, line.words);
    return row;
  });
}

export function showNextOrder({ order, now, clock }, book) {
  showLines(byId('next-lines'), order);
  fillFacts(byId('next-facts'), !order ? [] : [
    { name: 'Goods', figure: money(order.value), remark: order.value === null ? 'not every item has a price' : 'paid to the supplier' },
    { name: 'Cost of ordering', figure: money(order.costs.total), remark: costParts(order.costs) },
  ]);
  if (!order) {
    say(byId('next-when'), 'None planned');
    say(byId('next-sum'), book.open_requests ? 'What is open is in stock, or too small to be worth an order; the term max_late bounds such a wait.' : 'Nothing is open.');
    return;
  }
  const when = wait(order.placed_at, now);
  say(byId('next-when'), `${size(order)}, ${when}${clock === 'event' && when !== 'now' ? ' of event time' : ''}`);
  say(byId('next-sum'), `${moment(order.placed_at)}, ${order.lines.some(line => line.forecast) ? 'if the items sell as expected' : 'if nothing more arrives'}.`);
}

export function showOrders(recent) {
  say(byId('running'), recent.total ? `${count(recent.total, 'order')} so far. Ordering has cost ${money(recent.costs.total)}: ${costParts(recent.costs)}.` : 'None yet.');
  follow(byId('orders'), recent.orders, order => order.order_id, order => {
    const node = add(byId('orders'), 'details');
    node.open = order === recent.orders[0];
    add(node, 'summary', {}, `${moment(order.placed_at)}: ${size(order)}${order.value === null ? '' : `, goods ${money(order.value)}`}`);
    add(node, 'p', { class: 'quiet' }, `Order ${order.order_id}. Cost of ordering ${money(order.costs.total)}: ${costParts(order.costs)}.`);
    showLines(add(node, 'table', { class: 'lines' }), order);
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
  for (const part of request.missing) {
    add(node, 'p', {}, `${part.quantity} ${part.order_id ? `of order ${part.order_id} did not come` : 'were not on the shelf'}. What is still wanted is ordered as ${part.reopened_as}.`);
  }
  if (request.reopened_units) add(node, 'p', {}, `${request.reopened_units} of those are open again.`);
}
