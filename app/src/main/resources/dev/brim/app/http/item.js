// One item: its shelf, its past and coming sales, its deliveries, events and terms.
import { find, get, getAll } from './api.js';
import { chart } from './chart.js';
import { deliveriesTable, openTable, remarkOn, termsTable } from './goods.js';
import { bookOf, toBook } from './links.js';
import { Paging, facts, quiet, section, table, title } from './parts.js';
import { action } from './session.js';
import { countShelf, writeOff } from './shelving.js';
import { addEvent, changeTerm, removeEvent } from './steering.js';
import { count, currencyIn, date, nameOf, number } from './words.js';

const LITTLE_DAYS = 28;

function describe({ weeks: [week], past_error: error, known_days: known, is_stocked: isStocked }) {
  return `About ${number(Math.round(week.expected))} in the next seven days, and likely ${number(week.low)} to ${number(week.high)}.`
    + (error === null ? '' : ` The last weeks’ forecasts were off by ${Math.round(100 * error)}%.`)
    + (!isStocked ? ' It has sold too little to be stocked.' : known < LITTLE_DAYS ? ` Brim knows only ${count(known, 'day')} of its sales, and buys with caution.` : '');
}

export class ItemView {
  refreshMillis = 5000;

  constructor(address, reload) {
    this.book = bookOf(address);
    this.item = address.item;
    this.open = new Paging(10, reload);
  }

  async load() {
    const id = { ...this.book, item: this.item };
    const eventsOf = async retailer => (await getAll('events', { retailer }, 'events')).map(event => ({ ...event, retailer }));
    const [{ stock: [stock] }, { items: [sales] }, deliveries, open, { terms }, ...events] = await Promise.all([
      get('stock', id), get('forecast', id), get('deliveries', id), find('book/requests', { ...id, ...this.open.page }), get('terms', id), eventsOf(id.retailer), eventsOf('')]);
    const isOwn = event => ['', id.supplier].includes(event.supplier) && ['', id.item].includes(event.item);
    return { stock, sales, deliveries, open, terms, events: events.flat().filter(isOwn).sort((a, b) => b.from.localeCompare(a.from)) };
  }

  render({ stock, sales, deliveries, open, terms, events }) {
    const { book, item } = this, { retailer } = book, isSoldOut = stock.on_shelf <= 0 && Boolean(sales?.is_stocked);
    return [
      title(item, toBook(book, nameOf(book)), action(retailer, 'Count', () => countShelf(book, item)), action(retailer, 'Write off', () => writeOff(book, item))),
      facts('totals', [
        { name: 'On the shelf', figure: isSoldOut ? 'sold out' : number(stock.on_shelf), remark: remarkOn(stock), isTrouble: isSoldOut },
        { name: 'On its way', figure: number(stock.on_way) },
        { name: 'Promised', figure: number(stock.promised), remark: `which leaves a stock of ${number(stock.quantity)}` },
        sales?.is_stocked && { name: 'Days of cover', figure: sales.cover_days === null ? 'over a year' : number(sales.cover_days), remark: 'with what is on its way' },
      ]),
      section('forecast', 'Sales and stock', sales ? [quiet(describe(sales)), chart(sales, deliveries.deliveries, events)]
        : quiet('Brim keeps sales and a forecast only for items that have stock set to ahead, under the policy lookahead.')),
      section('deliveries', 'On its way', deliveriesTable(book, deliveries, terms)),
      open?.total > 0 && section('open', 'Open requests', openTable(book, open), this.open.pager(open.total)),
      section('events', ['Events', action(retailer, 'Add an event', () => addEvent(book, item))], !events.length && quiet('None.'), table([
        { heading: 'Event', kind: 'lead', cell: event => event.event, remark: event => [!event.item && 'every item', !event.retailer && 'every shop'].filter(Boolean).join(', ') },
        { heading: 'Days', kind: 'time', cell: event => `${date(event.from)} ${event.to ? `to ${date(event.to)}` : 'and for good'}` },
        { heading: 'Sales', kind: 'short', cell: event => event.factor === null ? 'as learnt' : `${event.factor} times the usual` },
        { heading: '', kind: 'doing', cell: event => event.retailer && action(retailer, 'Remove', () => removeEvent(retailer, event)) },
      ], events, (_, at) => at)),
      section('terms', ['Terms in force', action(retailer, 'Change a term', () => changeTerm(book, item, terms))], termsTable(terms, currencyIn(terms))),
    ];
  }
}
