// The forms for the back door and the shelf, which are mostly used on a phone.
import { getAll } from './api.js';
import { WHOLE, ask, field, momentOf, send, tick } from './dialog.js';
import { bookOf } from './links.js';
import { quiet } from './parts.js';
import { h } from './view.js';
import { nameOf, number } from './words.js';

const LONG_LIST = 8;
const nothing = fault => ({ faults: [fault] });
const finder = names => names.length > LONG_LIST && field('Find an item', { name: 'find', type: 'search' });

/** A row that is filtered out is only hidden, so that what was typed in it is still sent. */
const row = (item, remark, find = '', ...content) => h('div.row', { key: item, role: 'group', 'aria-label': item, hidden: !item.toLowerCase().includes(find.toLowerCase()) },
  h('div', h('strong', item), h('small', remark)), content);

export async function receive(book, orderId) {
  const all = await getAll('deliveries', { ...bookOf(book), order_id: orderId }, 'deliveries');
  const lines = all.map(line => ({ item: line.item, due: line.ordered - line.received - line.missing })).filter(line => line.due > 0);
  ask({
    title: `Receive for ${nameOf(book)}`,
    action: 'Receive',
    content: values => [
      quiet(`Order ${orderId}. Say how many have come this time. The rest stays expected.`),
      finder(lines),
      lines.map(({ item, due }, at) => row(item, `${number(due)} expected`, values.find,
        h('input.units', { ...WHOLE, name: `units${at}`, value: due, required: true, 'aria-label': `Units of ${item}` }),
        Number(values[`units${at}`] || due) < due && tick('The rest will not come', { name: `close${at}` }),
        values.dated && h('div.whole', field('Best before', { name: `expires${at}`, type: 'date' })))),
      tick('Give best-before dates', { name: 'dated' }),
      field('Delivery note', { name: 'note', maxlength: 100 }, 'Its number, if it has one. An item counts once for it.'),
    ],
    submit(values, id) {
      const rows = lines.map(({ item }, at) => ({ item, quantity: Number(values[`units${at}`]), expires: momentOf(values[`expires${at}`]), close: Boolean(values[`close${at}`]) }))
        .filter(own => own.quantity > 0 || own.close);
      return rows.length ? send('receive', { id: values.note.trim() || id, ...bookOf(book), order_id: orderId, rows }) : nothing('No line has any units.');
    },
  });
}

export function expectAnew(book, orderId) {
  ask({
    title: 'The supplier’s new date',
    action: 'Set the date',
    content: () => [quiet(`For all of order ${orderId} that has not been received.`),
      field('Day', { name: 'day', type: 'date', required: true }), field('Time', { name: 'time', type: 'time', value: '12:00', required: true })],
    submit: ({ day, time }, id) => send('expect', { id, ...bookOf(book), order_id: orderId, expected: momentOf(day, time) }),
  });
}

/** One item or, with none, any of a book's. */
export async function countShelf(book, item = '') {
  const stock = await getAll('stock', { ...bookOf(book), item, all: 1 }, 'stock');
  ask({
    title: `Count for ${nameOf(book)}`,
    action: 'Save the count',
    done: 'The count is saved.',
    content: values => [
      quiet(`Type what you see on the shelf, promised or not.${item ? '' : ' An item that you leave empty keeps its figure.'}`),
      finder(stock),
      stock.map((own, at) => row(own.item, `Brim has ${number(own.on_shelf)}`, values.find,
        h('input.units', { ...WHOLE, name: `units${at}`, required: Boolean(item), 'aria-label': `Units of ${own.item}` }))),
      !item && h('div.row', { key: 'another row' }, h('input', { name: 'other', autocomplete: 'off', placeholder: 'Another item', 'aria-label': 'Another item', required: Boolean(values.units) }),
        h('input.units', { ...WHOLE, name: 'units', required: Boolean(values.other), 'aria-label': 'Its units' })),
    ],
    submit(values, id) {
      const rows = [...stock.map((own, at) => [own.item, values[`units${at}`]]), [values.other?.trim(), values.units]]
        .filter(([, units]) => units).map(([name, units]) => ({ supplier: book.supplier, item: name, quantity: Number(units) }));
      return rows.length ? send('count', { id, retailer: book.retailer, rows }) : nothing('Nothing has been counted.');
    },
  });
}

export function writeOff(book, item) {
  ask({
    title: `Write off ${item}`,
    action: 'Write off',
    done: 'They are out of the stock.',
    content: () => field('Units that are broken, spoilt or gone', { ...WHOLE, name: 'units', min: 1, required: true }),
    submit: ({ units }, id) => send('adjust', { id, retailer: book.retailer, rows: [{ supplier: book.supplier, item, quantity: -units }] }),
  });
}
