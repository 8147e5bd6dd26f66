// The lists that a book and an item share: open requests, deliveries, stock and terms.
import { toItem, toOrder, toRequest } from './links.js';
import { quiet, table } from './parts.js';
import { h } from './view.js';
import { count, moment, number, span } from './words.js';

const TERM_UNITS = { joint_cost: 'an order', item_cost: 'a line', holding_cost: 'a unit and day', backlog_cost: 'a unit and day', lost_sale_cost: 'a unit', unit_price: 'a unit' };

/** Each part of a request that is served at another time. */
export function partsOf(book, { parts }) {
  return parts.map(part => h('div', parts.length > 1 && `${number(part.units)}: `,
    part.from_stock ? 'from stock' : part.proposal_id ? toOrder(book, part.proposal_id, 'on approval') : part.order_at ? moment(part.order_at) : 'later'));
}

export function lateness({ parts, deadline }, now) {
  const verb = Date.parse(deadline) < Date.parse(now) ? 'late' : 'will be late';
  return parts.some(part => part.late_ms) && parts.filter(part => part.late_ms).map(part =>
    h('div', `${parts.length > 1 ? `${number(part.units)} ` : ''}${verb} by ${part.order_at || part.from_stock ? '' : 'over '}${span(part.late_ms)}`));
}

export const openTable = (book, { requests, now }) => table([
  { heading: 'Item', kind: 'lead', cell: request => toItem(book, request.item), remark: request => toRequest(book, request.request_id) },
  { heading: 'Units', kind: 'figure', cell: request => number(request.open_units) },
  { heading: 'Needed', kind: 'time', cell: request => moment(request.deadline) },
  { heading: 'Will be ordered', kind: 'time', cell: request => partsOf(book, request) },
  { heading: 'Late', kind: 'short', cell: request => lateness(request, now), isTrouble: request => request.late_ms >= 36e5 && Date.parse(request.deadline) < Date.parse(now) },
], requests, request => request.request_id);

export function deliveriesTable(book, { deliveries, overdue, real_lead_time: real }, terms) {
  const took = real ? ` The last ${real.deliveries === 1 ? 'delivery' : `${number(real.deliveries)} deliveries`} took ${span(real.mean_ms)}`
    + (real.deviation_ms ? ` on average, give or take ${span(real.deviation_ms)}.` : '.') : '';
  return [
    quiet(`${!deliveries.length ? 'Nothing is on its way. ' : overdue ? `${count(overdue, 'line')} overdue. ` : ''}The lead time is ${terms.lead_time.value}.${took}`),
    table([
      { heading: 'Item', kind: 'lead', cell: line => toItem(book, line.item), remark: line => toOrder(book, line.order_id) },
      { heading: 'Ordered', kind: 'figure', cell: line => number(line.ordered), remark: line => line.missing > 0 && `${number(line.missing)} will not come` },
      { heading: 'Received', kind: 'figure', cell: line => number(line.received) },
      { heading: 'Expected', kind: 'time', cell: line => moment(line.expected), remark: line => line.overdue_ms > 0 && `overdue by ${span(line.overdue_ms)}`, isTrouble: line => line.overdue_ms },
    ], deliveries, line => JSON.stringify([line.order_id, line.item])),
  ];
}

export function remarkOn({ found_units: found, batches }) {
  const first = batches.filter(batch => batch.expires).sort((a, b) => new Date(a.expires) - new Date(b.expires))[0];
  return found ? `Please count: ${number(found)} sold from a shelf that seemed empty` : first && `${number(first.units)} expire ${moment(first.expires)}`;
}

export const stockTable = (book, { stock }) => table([
  { heading: 'Item', kind: 'lead', cell: own => toItem(book, own.item), remark: remarkOn },
  { heading: 'On the shelf', kind: 'figure', cell: own => number(own.on_shelf) },
  { heading: 'On its way', kind: 'figure', cell: own => number(own.on_way) },
  { heading: 'Promised', kind: 'figure', cell: own => number(own.promised) },
  { heading: 'Stock', kind: 'figure', cell: own => number(own.quantity) },
], stock, own => own.item);

export const termsTable = (terms, currency) => [
  table([
    { heading: 'Term', kind: 'lead', cell: ([name]) => name.replaceAll('_', ' ') },
    { heading: 'Value', kind: 'name', cell: ([name, { value }]) => [value, ...TERM_UNITS[name] && !isNaN(value) ? [currency, TERM_UNITS[name]] : []].filter(Boolean).join(' ') },
    { heading: 'From', kind: 'name', cell: ([, { source }]) => source },
  ], Object.entries(terms).filter(([name, { source }]) => source !== 'default' || name === 'policy'), ([name]) => name),
  quiet('The others have their defaults.'),
];
