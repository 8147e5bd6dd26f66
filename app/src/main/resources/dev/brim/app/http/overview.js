// All the books at a glance.
import { get } from './api.js';
import { byId, fillFacts, fillTable, say } from './dom.js';
import { count, moment, money, nameOf, number, size, span, wait } from './words.js';

const FIRST_LIMIT = 6, MOST = 200;
const keyOf = ({ retailer, supplier }) => new URLSearchParams({ retailer, supplier }).toString();
const BOOK = { heading: 'Book', kind: 'lead', text: nameOf, link: book => `#${keyOf(book)}` };

const orderColumns = orderOf => [
  { heading: 'What', text: entry => orderOf(entry) ? size(orderOf(entry)) : '' },
  { heading: 'Goods', kind: 'figure', text: entry => orderOf(entry) ? money(orderOf(entry).value) : '' },
  { heading: 'Ordering', kind: 'figure', text: entry => orderOf(entry) ? money(orderOf(entry).cost) : '' },
];

const withoutOrder = book => book.too_large ? 'too large to show' : book.open_requests ? 'no order needed' : 'nothing open';

const COMING = [BOOK, {
  heading: 'When',
  text: book => book.next_order ? wait(book.next_order.placed_at, book.now) : withoutOrder(book),
  remark: book => book.next_order && moment(book.next_order.placed_at),
}, ...orderColumns(book => book.next_order)];

const LATE = [BOOK,
  { heading: 'Late by', kind: 'trouble', text: book => `${book.order_at ? '' : 'over '}${span(book.late_ms)}` },
  { heading: 'Worst', text: book => book.item, remark: book => `needed ${moment(book.deadline)}` },
  { heading: 'Late units', kind: 'figure', text: book => number(book.units) },
  { heading: 'Late already', kind: 'figure', text: book => number(book.past_deadline_units) },
];

const RECENT = [BOOK, { heading: 'Placed', text: order => moment(order.placed_at), remark: order => order.order_id }, ...orderColumns(order => order)];

const REFUSED = [
  { heading: 'Retailer', kind: 'lead', text: refusal => refusal.retailer || '(none)' },
  { heading: 'When', kind: 'time', text: refusal => moment(refusal.refused_at) },
  { heading: 'Request', text: refusal => refusal.request_id },
  { heading: 'Why', kind: 'prose', text: refusal => refusal.detail },
];

function facts({ totals, books, late, refused }) {
  const first = books.find(book => book.next_order);
  return [
    { name: 'Next order', figure: first ? wait(first.next_order.placed_at, first.now) : 'none', remark: first && nameOf(first) },
    { name: 'Open', figure: count(totals.open_requests, 'request'), remark: `${count(totals.next_orders, 'order')} coming` },
    { name: 'Late, or going to be', figure: count(totals.late_units, 'unit'), remark: late[0] && `in ${count(totals.late_books, 'book')}; ${number(totals.past_deadline_units)} late already`, isTrouble: late[0] },
    { name: 'Last refusal', figure: refused[0] ? `${span(Date.now() - Date.parse(refused[0].refused_at))} ago` : 'none', remark: refused[0]?.retailer, isTrouble: refused[0] },
  ];
}

export class OverviewPage {
  refreshMillis = 1000;
  limit = FIRST_LIMIT;

  constructor(changed) {
    byId('show-more').onclick = () => {
      this.limit = Math.min(MOST, 4 * this.limit);
      changed();
    };
  }

  async show(_, isOutrun) {
    const search = byId('find').value, all = await get('overview', { search, limit: this.limit });
    if (isOutrun()) return;
    const { totals, books, late, orders, refused } = all, isEmpty = !search && !totals.books && !refused.length;
    const cut = (shown, total) => total > shown.length ? `${shown.length} of ${count(total, 'book')} are shown; search to find the others.` : '';
    byId('empty').hidden = !isEmpty;
    byId('overview').hidden = isEmpty;
    document.title = 'Brim';
    say(byId('overview-title'), count(totals.books, 'book') + (search ? ` with “${search}”` : '') + (all.clock === 'event' ? ', on the event clock' : ''));
    fillFacts(byId('totals'), facts(all));
    fillTable(byId('coming'), COMING, books, keyOf, books.length ? cut(books, totals.books) : search ? 'No retailer or supplier has that in its name.' : 'None.');
    fillTable(byId('late'), LATE, late, keyOf, late.length ? cut(late, totals.late_books) : 'Nothing.');
    fillTable(byId('recent'), RECENT, orders, order => order.order_id, orders.length ? '' : 'None yet.');
    fillTable(byId('refused'), REFUSED, refused, refusal => refused.indexOf(refusal), refused.length ? '' : 'Nothing.');
    byId('show-more').hidden = this.limit === MOST || [books, late, orders, refused].every(list => list.length < this.limit);
    return { status: all.status, ageMillis: Date.parse(all.now) - Date.parse(all.as_of) };
  }
}
