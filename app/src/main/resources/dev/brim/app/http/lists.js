// The lists of the first view, in the order in which a buyer should take them.
import { toBook, toItem, toOrder, toRequest } from './links.js';
import { action } from './session.js';
import { countShelf, receive } from './shelving.js';
import { ago, count, local, moment, money, nameOf, number, span, wait } from './words.js';

const size = task => `${count(task.units, 'unit')} of ${count(task.lines, 'item')}`;
const isUrgent = task => task.urgent;
const from = ({ at, now }) => Date.parse(at) < Date.parse(now) ? ago(at, now) : wait(at, now);

const BOOK = { heading: 'Book', kind: 'lead', sort: 'book', cell: task => toBook(task, nameOf(task)) };
const ORDER = { ...BOOK, cell: task => toOrder(task, task.id, nameOf(task)) };
const ITEM = { heading: 'Item', kind: 'lead', sort: 'item', cell: task => toItem(task, task.item) };
const WHERE = { ...BOOK, kind: 'name', cell: nameOf };
const WHAT = { heading: 'What', kind: 'short', sort: 'units', cell: size };
const GOODS = { heading: 'Goods', kind: 'figure', sort: 'value', cell: task => money(task.value, task.currency) };
const ORDERING = { heading: 'Ordering', kind: 'figure', sort: 'cost', cell: task => money(task.cost, task.currency) };
const units = heading => ({ heading, kind: 'figure', sort: 'units', cell: task => number(task.units) });
const when = heading => ({ heading, kind: 'time', sort: 'at', cell: from, remark: task => moment(task.at), isTrouble: isUrgent });
const doing = (label, open) => ({ heading: '', kind: 'doing', cell: task => action(task.retailer, label, () => open(task)) });

export const LISTS = [{
  name: 'proposals',
  heading: 'To approve',
  about: 'Nothing is bought before you approve it. A day’s wait is what late units and lost sales are expected to cost.',
  none: 'No proposal waits.',
  columns: [ORDER, WHAT, GOODS,
    { heading: 'A day’s wait', kind: 'figure', sort: 'cost', cell: task => task.urgent ? 'misses a deadline' : money(task.cost, task.currency), isTrouble: isUrgent },
    { heading: 'Proposed', kind: 'time', sort: 'at', cell: task => ago(task.at, task.now), remark: task => task.until && `places itself ${wait(task.until, task.now)}` }],
}, {
  name: 'deliveries',
  heading: 'Deliveries',
  about: 'Overdue, or due within a day.',
  none: 'None is due within a day.',
  columns: [{ ...ORDER, remark: task => task.id }, WHAT, when('Expected'), doing('Receive', task => receive(task, task.id))],
}, {
  name: 'shelves',
  heading: 'Empty shelves',
  about: 'Sold out, or expected to be within three days.',
  none: 'None is empty, or about to be.',
  columns: [ITEM, WHERE, units('For sale'),
    { ...when('Empty'), cell: task => task.urgent ? 'sold out' : from(task), remark: task => !task.urgent && moment(task.at) },
    { heading: 'More comes', kind: 'time', cell: task => !task.until ? task.detail ? 'once it is approved' : 'none is on its way' : Date.parse(task.until) < Date.parse(task.now) ? 'overdue' : moment(task.until) }],
}, {
  name: 'expiring',
  heading: 'About to expire',
  about: 'Units that expire within three days, and are not expected to sell by then.',
  none: 'Nothing is expected to expire within three days.',
  columns: [ITEM, WHERE, units('Units'), when('Expire')],
}, {
  name: 'counts',
  heading: 'Please count',
  about: 'These have sold from a shelf that Brim took to be empty, so its figure is wrong.',
  none: 'No count is needed.',
  columns: [ITEM, WHERE, units('Sold from nothing'), doing('Count', task => countShelf(task, task.item))],
}, {
  name: 'late',
  heading: 'Late requests',
  about: 'Open units whose delivery misses the deadline by an hour or more, with the worst request of each book.',
  none: 'None is late, or going to be.',
  columns: [BOOK,
    { heading: 'Late now', kind: 'figure', cell: task => number(task.urgent_units), isTrouble: isUrgent },
    { heading: 'Will be late', kind: 'figure', cell: task => number(task.units - task.urgent_units) },
    { heading: 'Worst', kind: 'name', cell: task => toRequest(task, task.id), remark: task => task.item },
    { heading: 'Late by', kind: 'time', sort: 'at', cell: task => span(Date.parse(task.until) - Date.parse(task.at)), remark: task => `needed ${moment(task.at)}` }],
}, {
  name: 'refused',
  heading: 'Refused',
  about: 'These records had no effect. “brim dead-letters” lists them all, and can send them again.',
  none: 'No record has been refused.',
  columns: [{ heading: 'Shop', kind: 'lead', sort: 'book', cell: task => task.retailer || '(none)', remark: task => task.id },
    { heading: 'When', kind: 'time', sort: 'at', cell: task => moment(task.at) }, { heading: 'Why', kind: 'prose', cell: task => local(task.detail) }],
}, {
  name: 'next',
  heading: 'Next orders',
  about: 'If nothing arrives but the expected sales. Goods are what the supplier charges; ordering is the joint, item, holding and backlog cost.',
  none: 'None is planned.',
  columns: [BOOK, { ...when('When'), cell: task => wait(task.at, task.now) }, WHAT, GOODS, ORDERING],
}, {
  name: 'orders',
  heading: 'Recent orders',
  about: 'Newest first.',
  none: 'None yet.',
  columns: [{ ...ORDER, remark: task => task.id }, { heading: 'Placed', kind: 'time', sort: 'at', cell: task => moment(task.at) }, WHAT, GOODS, ORDERING],
}];
