// The item cups and the joint cup.
import { quiet, section } from './parts.js';
import { h } from './view.js';
import { count, money } from './words.js';

const HOW = {
  cups: 'An item’s cup fills with what its lateness costs. Full cups spill into the joint cup, and when that is full, the order goes out.',
  'single-item': 'An item’s cup fills with what its lateness costs. Each item is ordered alone when its cup is full.',
};

function glass(name, { level, capacity, mature }, currency) {
  const shown = Math.min(level, capacity);
  return [
    h('div.glass', { role: 'meter', 'aria-label': name, 'aria-valuemin': 0, 'aria-valuemax': capacity, 'aria-valuenow': shown },
      h('div.water', { style: { height: `${mature ? 100 : 100 * shown / capacity || 0}%` } })),
    h('strong', { title: name }, name),
    h('span.quiet', `${money(shown)} of ${money(capacity, currency)}`),
  ];
}

/** Under lookahead the cups are only a backstop, and mostly empty. */
export const cups = (book, paging, currency) => HOW[book.policy] && section('filling', 'Cups',
  quiet(HOW[book.policy]),
  h('div.shelf',
    h('ul', { id: 'cups' }, book.cups.map(cup => h('li', { key: cup.item, class: cup.mature && 'spilling' }, glass(cup.item, cup, currency),
      h('span.quiet', cup.overdue_units ? `${cup.overdue_units} of ${count(cup.open_units, 'unit')} due` : `${count(cup.open_units, 'unit')} open`)))),
    book.policy === 'cups' && h('div', { id: 'joint' }, glass('Joint cup', book.joint_cup, currency))),
  paging.pager(book.total));
