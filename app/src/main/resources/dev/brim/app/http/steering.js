// The forms by which a buyer steers: requests, ordering now, terms and events.
import { get } from './api.js';
import { WHOLE, ask, choice, field, momentOf, send } from './dialog.js';
import { bookOf } from './links.js';
import { quiet } from './parts.js';
import { h } from './view.js';
import { count, moment, nameOf } from './words.js';

const revise = (request, id, change) => send('amend', { id, retailer: request.retailer, request_id: request.request_id, revision: request.revision, ...change });
const stillComes = (request, wanted) => request.standing_units > wanted
  && h('p.trouble', `${count(request.standing_units, 'unit')} are ordered already. The goods still come, unless ${request.supplier || 'the supplier'} takes them back.`);

export function amend(request) {
  ask({
    title: `Amend ${request.request_id}`,
    action: 'Amend',
    content: ({ quantity = request.quantity }) => [
      field(`Units of ${request.item}`, { ...WHOLE, name: 'quantity', value: request.quantity, required: true }, 'The new total, with any that are ordered.'),
      field('Needed', { name: 'deadline', type: 'date' }, `Leave it empty to keep ${moment(request.deadline)}.`),
      stillComes(request, Number(quantity)),
    ],
    submit: ({ quantity, deadline }, id) => revise(request, id, { quantity: Number(quantity), deadline: momentOf(deadline) }),
  });
}

export function cancel(request) {
  ask({
    title: `Cancel ${request.request_id}`,
    action: 'Cancel the request',
    content: () => [h('p', `It is for ${count(request.quantity, 'unit')} of ${request.item}.`), stillComes(request, 0)],
    submit: (_, id) => revise(request, id, { quantity: 0 }),
  });
}

export function orderNow(book) {
  ask({
    title: `Order now for ${nameOf(book)}`,
    action: 'Order now',
    done: 'It is ordered.',
    content: () => [quiet('Orders the open requests without waiting, which usually costs more. Where approval is needed, it makes a proposal.'),
      field('Only what is due by the end of', { name: 'until', type: 'date' }, 'Leave it empty for all that is open.')],
    submit: ({ until }, id) => send('order-now', { id, ...bookOf(book), until: momentOf(until, '23:59:59.999') }),
  });
}

/** A row with no supplier is for each of a shop's suppliers. */
const scopeOf = (book, item) => `${item ? `For ${item}` : 'For every item'} of ${nameOf(book)}${book.supplier ? '' : ', at any supplier'}.`;

export async function changeTerm(book, item, inForce) {
  const terms = (await get('glossary')).terms.filter(own => !item || !own.per_book);
  ask({
    title: 'Change a term',
    action: 'Change it',
    done: 'The term is changed. Open requests are priced anew.',
    content: ({ term = terms[0].term }) => [
      quiet(`${scopeOf(book, item)}${item ? '' : ' An item’s own term still wins.'}`),
      choice('Term', { name: 'term' }, terms.map(own => [own.term, own.term.replaceAll('_', ' ')])),
      h('div', { key: term }, field('Value', { name: 'value', value: inForce[term].value, required: true }, terms.find(own => own.term === term).help)),
    ],
    submit: ({ term, value }, id) => send('terms', { id, ...bookOf(book), item, terms: { [term]: value } }),
  });
}

export function addEvent(book, item) {
  ask({
    title: 'Add an event',
    action: 'Add it',
    done: 'The event is added.',
    content: ({ from }) => [
      quiet(`Days on which sales are not the usual ones. ${scopeOf(book, item)}`),
      field('Name', { name: 'event', required: true }), field('First day', { name: 'from', type: 'date', required: true }),
      field('Last day', { name: 'to', type: 'date', min: from, required: true }),
      field('Times the usual sales', { name: 'factor', type: 'number', min: 0, max: 1000, step: 'any' }, '0 is a closure. Leave it empty to learn that from earlier events of this name.'),
    ],
    submit: ({ event, from, to, factor }, id) => send('event', { id, ...bookOf(book), item, event, from, to, factor: factor === '' ? null : Number(factor) }),
  });
}

export function removeEvent(retailer, { supplier, item, event, from }) {
  ask({
    title: `Remove “${event}”`,
    action: 'Remove it',
    done: 'The event is removed.',
    content: () => quiet(`It is for ${item || 'every item'}. Brim learns from past events, so remove only one that did not happen, or will not.`),
    submit: (_, id) => send('event', { id, retailer, supplier, item, event, from, remove: true }),
  });
}
