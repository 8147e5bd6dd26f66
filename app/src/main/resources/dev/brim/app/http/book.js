// One book: its next order, what is open, its goods and its terms.
import { get } from './api.js';
import { showCups } from './cups.js';
import { Pager, add, byId, fillTable, follow, say } from './dom.js';
import { ForecastView } from './forecast.js';
import { showDeliveries, showStock } from './goods.js';
import { showFate, showNextOrder, showOrders } from './orders.js';
import { showTimeline } from './timeline.js';
import { moment, nameOf, number, span } from './words.js';

const DRAWN_REQUESTS = 150;
const isFromStock = request => request.from_stock_units === request.open_units;

const OPEN = [
  { heading: 'Item', kind: 'lead', text: request => request.item, remark: request => request.request_id },
  { heading: 'Units', kind: 'figure', text: request => number(request.open_units) },
  { heading: 'Needed', kind: 'time', text: request => moment(request.deadline) },
  {
    heading: 'Will be ordered',
    kind: 'time',
    text: request => isFromStock(request) ? 'no, it is in stock' : request.order_at ? moment(request.order_at) : 'later',
    remark: request => request.from_stock_units && !isFromStock(request) ? `${number(request.from_stock_units)} are in stock` : '',
  },
  { heading: 'Late by', kind: 'trouble time', text: request => request.late_ms ? `${request.order_at || isFromStock(request) ? '' : 'over '}${span(request.late_ms)}` : '' },
];

function showTerms({ terms }) {
  follow(byId('terms'), Object.entries(terms).filter(([name, { source }]) => source !== 'default' || name === 'policy'), JSON.stringify, ([name, { value, source }]) => {
    const row = add(byId('terms'), 'tr');
    add(row, 'th', { scope: 'row' }, name.replaceAll('_', ' '));
    add(row, 'td', {}, value);
    add(row, 'td', { class: 'quiet' }, source);
    return row;
  });
}

export class BookPage {
  refreshMillis = 500;

  constructor(changed) {
    this.pagers = {
      lines: new Pager('next-pager', 8, 'item', changed),
      cups: new Pager('cups-pager', 6, 'item', changed),
      open: new Pager('open-pager', 10, 'request', changed),
      deliveries: new Pager('deliveries-pager', 10, 'line', changed),
      stock: new Pager('stock-pager', 10, 'item', changed),
    };
    this.forecast = new ForecastView(changed);
    byId('item').oninput = () => {
      this.reset();
      changed();
    };
    byId('fate-form').onsubmit = event => {
      event.preventDefault();
      get('request', { retailer: this.id.retailer, id: byId('fate-id').value }).then(showFate, error => say(byId('fate'), error.message));
    };
  }

  reset() {
    Object.values(this.pagers).forEach(pager => { pager.offset = 0; });
    byId('fate').replaceChildren();
  }

  async show(id, isOutrun) {
    const search = byId('item').value, { pagers } = this;
    const [book, next, open, soonest, deliveries, stock, recent, terms] = await Promise.all([
      get('book', { ...id, search, ...pagers.cups.page }),
      get('book/next-order', { ...id, ...pagers.lines.page }),
      get('book/requests', { ...id, search, ...pagers.open.page }),
      get('book/requests', { ...id, search, limit: DRAWN_REQUESTS }),
      get('deliveries', { ...id, search, ...pagers.deliveries.page }),
      get('stock', { ...id, search, all: 1, ...pagers.stock.page }),
      get('book/orders', { ...id, limit: 6 }),
      get('terms', { ...id, item: search }),
    ]);
    if (isOutrun()) return;
    this.id = id;
    byId('book').hidden = false;
    say(byId('title'), nameOf(id));
    document.title = `${nameOf(id)} · Brim`;
    showNextOrder(next, book);
    pagers.lines.show(next.order?.line_count ?? 0);
    showCups(book);
    pagers.cups.show(book.total);
    fillTable(byId('open'), OPEN, open.requests, request => request.request_id, open.total ? '' : search ? 'No open item has that in its name.' : 'Nothing is open.');
    pagers.open.show(open.total);
    showDeliveries(deliveries, terms);
    pagers.deliveries.show(deliveries.total);
    showStock(stock);
    pagers.stock.show(stock.total);
    showTimeline(book.now, soonest, recent, next.order, search);
    showOrders(recent);
    showTerms(terms);
    await this.forecast.show(id, search, isOutrun);
  }
}
