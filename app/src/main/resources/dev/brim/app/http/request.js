// What has become of one request.
import { find, get } from './api.js';
import { lateness, partsOf } from './goods.js';
import { bookOf, toBook, toItem, toOrder, toRequest } from './links.js';
import { facts, section, title } from './parts.js';
import { action } from './session.js';
import { amend, cancel, orderNow } from './steering.js';
import { h } from './view.js';
import { count, moment, nameOf, number, span } from './words.js';

function stateOf({ status, reopened_units: reopened, missing }) {
  return status === 'cancelled' ? 'Cancelled' : reopened ? 'Partly open again' : missing.length && status === 'ordered' ? 'Ordered again in part'
    : { open: 'Open', partly_ordered: 'Partly ordered', ordered: 'Ordered', drawn: 'Served from stock' }[status];
}

function story(fate) {
  const supplier = fate.supplier || 'the supplier', firstOrders = new Set(fate.allocations.map(part => part.order_id));
  const unwanted = Math.min(fate.cancelled_after_order_units, Math.max(0, fate.standing_units - fate.quantity));
  return [
    fate.short_notice_ms > 0 && `Its notice was ${span(fate.short_notice_ms)} shorter than the lead time.`,
    ...fate.draws.map(draw => `${number(draw.quantity)} drawn from stock on ${moment(draw.drawn_at)}.`),
    ...fate.allocations.map(part => [`${number(part.quantity)} in order `, toOrder(fate, part.order_id), ` of ${moment(part.placed_at)}: ${part.why}.`]),
    ...fate.missing.map(part => [number(part.quantity), part.order_id ? [' of order ', toOrder(fate, part.order_id), ' did not come'] : ' were not on the shelf',
      '. What is still wanted is planned again, as ', toRequest(fate, part.reopened_as), '.']),
    ...fate.standing.filter(part => !firstOrders.has(part.order_id)).map(part => [`${number(part.quantity)} of those are in order `, toOrder(fate, part.order_id), '.']),
    fate.reopened_units > 0 && `${number(fate.reopened_units)} of those are open again.`,
    unwanted > 0 && `${count(unwanted, 'unit')} had been ordered from ${supplier} before it was ${fate.quantity ? 'lowered' : 'cancelled'}. The goods still come, unless ${supplier} takes them back.`,
    fate.returned_units > 0 && `${count(fate.returned_units, 'unit')} that it no longer needs count as stock. Any goods that were ordered from ${supplier} still come.`,
  ].filter(Boolean);
}

export class RequestView {
  refreshMillis = 1000;

  constructor({ retailer, request }) {
    this.id = { retailer, id: request };
  }

  async load() {
    const fate = await get('request', this.id);
    return { fate, open: fate.open_units ? (await find('book/requests', { ...bookOf(fate), id: fate.request_id }))?.requests[0] : null };
  }

  render({ fate, open }) {
    const { retailer } = fate, told = story(fate);
    return [
      title(`Request ${fate.request_id}`, toBook(fate, nameOf(fate)), action(retailer, 'Amend', () => amend(fate)),
        fate.quantity > 0 && action(retailer, 'Cancel', () => cancel(fate)), fate.open_units + fate.reopened_units > 0 && action(retailer, 'Order now', () => orderNow(fate))),
      facts('totals', [
        { name: 'State', figure: stateOf(fate), remark: fate.open_units > 0 && `${count(fate.open_units, 'unit')} open` },
        { name: 'Wanted', figure: count(fate.quantity, 'unit'), remark: toItem(fate, fate.item) },
        { name: 'Needed', figure: moment(fate.deadline), remark: `asked ${moment(fate.arrival)}` },
        { name: 'Ordered', figure: count(fate.standing_units, 'unit'), remark: fate.supplier && `from ${fate.supplier}` },
      ]),
      open && section('coming', 'Will be ordered', partsOf(fate, open), lateness(open, fate.now)),
      told.length > 0 && section('fate', 'What has happened', h('ol.steps', told.map(words => h('li', words)))),
    ];
  }
}
