// The forms that answer proposals.
import { ask, field, momentOf, send, tick } from './dialog.js';
import { quiet } from './parts.js';
import { h } from './view.js';
import { count, money, nameOf, sentence } from './words.js';

export function approve(sheet, { units, value, changes, objections }, done) {
  const changed = changes.filter(change => change.quantity !== change.proposed);
  ask({
    title: `Approve for ${nameOf(sheet)}`,
    action: 'Place the order',
    content: () => [
      h('p', `${count(units, 'unit')}${value === null ? '' : `, worth ${money(value, sheet.currency)}`}${changed.length ? `, with ${count(changed.length, 'line')} changed` : ''}. Only the supplier can take an order back.`),
      objections.map(objection => h('p.trouble', sentence(objection))),
      objections.length > 0 && tick('Place it against the supplier’s terms', { name: 'force', required: true }),
    ],
    async submit({ force }, id) {
      const quantities = Object.fromEntries(changed.map(change => [change.item, change.quantity]));
      const result = await send('approve', { id, proposals: [{ retailer: sheet.retailer, proposal_id: sheet.id, quantities, force: Boolean(force) }] });
      if (result.isDone) done();
      return result;
    },
  });
}

function worth(tasks) {
  const sums = new Map();
  tasks.filter(task => task.value !== null).forEach(task => sums.set(task.currency, (sums.get(task.currency) ?? 0) + Number(task.value)));
  const unpriced = tasks.filter(task => task.value === null).length;
  return [sums.size && `The goods are worth ${[...sums].map(([currency, sum]) => money(sum, currency)).join(' and ')}.`, unpriced && `There is no price for ${count(unpriced, 'order')}.`].filter(Boolean).join(' ');
}

export function approveMany(tasks, done) {
  ask({
    title: `Approve ${count(tasks.length, 'proposal')}`,
    action: `Place ${count(tasks.length, 'order')}`,
    content: () => [h('p', `${worth(tasks)} Each is placed as it was proposed.`),
      h('ul', tasks.map(task => h('li', `${nameOf(task)}: ${count(task.units, 'unit')}${task.value === null ? '' : `, ${money(task.value, task.currency)}`}`)))],
    async submit(_, id) {
      const result = await send('approve', { id, proposals: tasks.map(task => ({ retailer: task.retailer, proposal_id: task.id })) });
      if (result.isDone || result.faults.length) done();
      return result;
    },
  });
}

export function reject(sheet) {
  ask({
    title: `Reject for ${nameOf(sheet)}`,
    action: 'Reject it',
    content: () => [quiet('Its units stay open. This book proposes nothing for a while, whatever falls due.'),
      field('Until', { name: 'until', type: 'date' }, 'Leave it empty for the next order time, or else a day.')],
    submit: ({ until }, id) => send('reject', { id, retailer: sheet.retailer, proposal_id: sheet.id, until: momentOf(until) }),
  });
}
