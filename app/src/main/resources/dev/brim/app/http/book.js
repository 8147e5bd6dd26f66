// One book: its proposals and next order, what is open, its goods, its orders and its terms.
import { find, get } from './api.js';
import { cups } from './cups.js';
import { deliveriesTable, openTable, stockTable, termsTable } from './goods.js';
import { bookOf, toItem, toOrder, toShop } from './links.js';
import { Paging, facts, quiet, section, table, title } from './parts.js';
import { costParts, reasons } from './reasons.js';
import { action } from './session.js';
import { countShelf } from './shelving.js';
import { addEvent, changeTerm, orderNow } from './steering.js';
import { timeline } from './timeline.js';
import { h } from './view.js';
import { count, currencyIn, moment, money, nameOf, number, size, wait } from './words.js';

const DRAWN_REQUESTS = 150, DRAWN_ORDERS = 3;

export class BookView {
  refreshMillis = 500;
  isRestless = true;

  constructor(address, reload) {
    this.book = bookOf(address);
    const limits = { lines: 8, cups: 6, open: 10, deliveries: 10, stock: 10, orders: 6 };
    this.pagings = Object.fromEntries(Object.entries(limits).map(([name, limit]) => [name, new Paging(limit, reload)]));
    this.items = new Paging(0, () => {
      Object.values(this.pagings).forEach(paging => { paging.offset = 0; });
      reload();
    });
  }

  /** A book that has only had stock has no cups, requests or orders. */
  async load() {
    const { book: id, pagings, items: { search } } = this;
    const asked = {
      book: find('book', { ...id, search, ...pagings.cups.page }),
      next: find('book/next-order', { ...id, ...pagings.lines.page }),
      open: find('book/requests', { ...id, search, ...pagings.open.page }),
      soonest: find('book/requests', { ...id, search, limit: DRAWN_REQUESTS }),
      orders: find('book/orders', { ...id, ...pagings.orders.page }),
      latest: find('book/orders', { ...id, limit: DRAWN_ORDERS }),
      deliveries: get('deliveries', { ...id, search, ...pagings.deliveries.page }),
      stock: get('stock', { ...id, search, all: 1, ...pagings.stock.page }),
      terms: get('terms', id).then(answer => answer.terms),
      today: get('today', { ...id, list: 'proposals' }),
    };
    const data = Object.fromEntries(await Promise.all(Object.entries(asked).map(async ([name, answer]) => [name, await answer])));
    if (!data.book && !search && !data.stock.total) await get('book', id);
    return data;
  }

  next({ order, now, clock }, book, currency) {
    if (!order) {
      return [h('p.when', 'None planned'), quiet(book.open_requests ? 'What is open is in stock, proposed, or too small to be worth an order; the term max_late bounds such a wait.' : 'Nothing is open.')];
    }
    const when = wait(order.placed_at, now);
    return [
      h('p.when', `${size(order)}, ${when}${clock === 'event' && when !== 'now' ? ' of event time' : ''}`),
      quiet(`${moment(order.placed_at)}, ${order.lines.some(line => line.forecast) ? 'if the items sell as expected' : 'if nothing more arrives'}.`),
      facts('next-facts', [
        { name: 'Goods', figure: money(order.value, currency), remark: order.value === null ? 'not every item has a price' : 'paid to the supplier' },
        { name: 'Cost of ordering', figure: money(order.costs.total, currency), remark: costParts(order.costs) },
      ]),
      table([{ heading: 'Item', kind: 'lead', cell: line => toItem(this.book, line.item) }, { heading: 'Units', kind: 'figure', cell: line => number(line.quantity) },
        { heading: 'Why', kind: 'prose', cell: line => reasons(line, order, currency) }], order.lines, line => line.item),
      this.pagings.lines.pager(order.line_count),
    ];
  }

  orders({ total, costs, orders }, currency) {
    return [
      quiet(total ? `${count(total, 'order')} so far. Ordering has cost ${money(costs.total, currency)}: ${costParts(costs)}.` : 'None yet.'),
      total > 0 && !orders.length && quiet('These are older than the retention.'),
      table([
        { heading: 'Placed', kind: 'lead', cell: order => toOrder(this.book, order.order_id, moment(order.placed_at)), remark: order => order.order_id },
        { heading: 'What', kind: 'short', cell: size, remark: order => order.missing_units > 0 && `${number(order.missing_units)} will not come` },
        { heading: 'Goods', kind: 'figure', cell: order => money(order.value, currency) },
        { heading: 'Ordering', kind: 'figure', cell: order => money(order.costs.total, currency) },
      ], orders, order => order.order_id),
      this.pagings.orders.pager(total),
    ];
  }

  render({ book, next, open, soonest, orders, latest, deliveries, stock, terms, today }) {
    const { book: id, pagings, items: { search } } = this, currency = currencyIn(terms), none = text => quiet(search ? 'No item has that in its name.' : text);
    const proposals = today.lists.proposals.tasks.filter(task => task.supplier === id.supplier);
    const hasDemand = [book, next, open, soonest, orders, latest].every(Boolean);
    return [
      today.notice && h('p.notice', today.notice),
      title(nameOf(id), toShop(id.retailer), this.items.filter('Find an item'), action(id.retailer, 'Count', () => countShelf(id)),
        hasDemand && action(id.retailer, 'Order now', () => orderNow(id)), action(id.retailer, 'Add an event', () => addEvent(id, ''))),
      proposals.map(task => h('p.notice', { key: task.id }, toOrder(id, task.id, `A proposal of ${count(task.units, 'unit')} waits for approval`), '. The figures below take it as approved now.')),
      book?.paused_until && h('p.notice', `After a rejection, this book proposes nothing before ${moment(book.paused_until)}.`),
      hasDemand && [
        h('div.pair', { key: 'first' }, section('next', 'Next order', this.next(next, book, currency)), cups(book, pagings.cups, currency)),
        section('open', 'Open requests', !open.total && none('Nothing is open.'), openTable(id, open), pagings.open.pager(open.total)),
      ],
      section('stock', 'Stock', stock.total ? quiet('What is on the shelf and on its way, less what is promised to requests and not yet handed over.') : none('None.'),
        stockTable(id, stock), pagings.stock.pager(stock.total)),
      section('deliveries', 'On its way', deliveriesTable(id, deliveries, terms), pagings.deliveries.pager(deliveries.total)),
      hasDemand && [
        section('drawn', 'Requests and orders', timeline(book.now, soonest, latest, next.order, search)),
        section('orders', 'Orders', this.orders(orders, currency)),
      ],
      section('terms', ['Terms in force', action(id.retailer, 'Change a term', () => changeTerm(id, '', terms))], termsTable(terms, currency)),
    ];
  }
}
