// A book's goods: what is on its way, and what is on the shelf.
import { byId, fillTable, say } from './dom.js';
import { count, moment, number, span } from './words.js';

const DELIVERIES = [
  { heading: 'Item', kind: 'lead', text: line => line.item, remark: line => line.order_id },
  { heading: 'Ordered', kind: 'figure', text: line => number(line.ordered), remark: line => line.missing ? `${number(line.missing)} will not come` : '' },
  { heading: 'Received', kind: 'figure', text: line => number(line.received) },
  { heading: 'Expected', kind: 'time', text: line => moment(line.expected) },
  { heading: 'Overdue by', kind: 'trouble time', text: line => line.overdue_ms ? span(line.overdue_ms) : '' },
];

function remarkOn({ found_units: found, batches }) {
  const first = batches.filter(batch => batch.expires).sort((a, b) => new Date(a.expires) - new Date(b.expires))[0];
  return found ? `Please count: ${number(found)} sold from a shelf that seemed empty` : first ? `${number(first.units)} expire ${moment(first.expires)}` : '';
}

const STOCK = [
  { heading: 'Item', kind: 'lead', text: stock => stock.item, remark: remarkOn },
  { heading: 'On the shelf', kind: 'figure', text: stock => number(stock.on_shelf) },
  { heading: 'On its way', kind: 'figure', text: stock => number(stock.on_way) },
  { heading: 'Promised', kind: 'figure', text: stock => number(stock.promised) },
  { heading: 'Stock', kind: 'figure', text: stock => number(stock.quantity) },
];

export function showDeliveries({ deliveries, total, overdue, real_lead_time: real }, { terms }) {
  const took = real ? ` The last ${real.deliveries === 1 ? 'delivery' : `${number(real.deliveries)} deliveries`} took ${span(real.mean_ms)}`
    + (real.deliveries > 1 ? ` on average, give or take ${span(real.deviation_ms)}.` : '.') : '';
  say(byId('lead-time'), `${overdue ? `${count(overdue, 'line')} overdue. ` : ''}The lead time is ${terms.lead_time.value}.${took}`);
  fillTable(byId('deliveries'), DELIVERIES, deliveries, line => JSON.stringify([line.order_id, line.item]), total ? '' : 'Nothing is on its way.');
}

export function showStock({ stock, total }) {
  fillTable(byId('stock'), STOCK, stock, entry => entry.item, total ? '' : 'None.');
}
