// The item cups and the joint cup.
import { add, byId, follow, say } from './dom.js';
import { count, money } from './words.js';

const HOW = {
  cups: 'An item’s cup fills with what its lateness costs. Full cups spill into the joint cup, and when that is full, the order goes out.',
  'single-item': 'An item’s cup fills with what its lateness costs. Each item is ordered alone when its cup is full.',
};

function fill(node, { level, capacity }, isFull) {
  const shown = Math.min(level, capacity), glass = node.querySelector('.glass');
  glass.setAttribute('aria-valuemax', capacity);
  glass.setAttribute('aria-valuenow', shown);
  glass.firstChild.style.height = `${isFull ? 100 : 100 * shown / capacity || 0}%`;
  say(node.querySelector('.figures'), `${money(shown)} of ${money(capacity)}`);
}

function createCup({ item }) {
  const node = add(byId('cups'), 'li');
  add(add(node, 'div', { class: 'glass', role: 'meter', 'aria-label': item, 'aria-valuemin': 0 }), 'div', { class: 'water' });
  add(node, 'strong', { title: item }, item);
  add(node, 'span', { class: 'figures' });
  add(node, 'span', { class: 'quiet' });
  return node;
}

/** Under lookahead the cups are only a backstop, and mostly empty. */
export function showCups(book) {
  byId('cups-section').hidden = !HOW[book.policy];
  if (!HOW[book.policy]) return;
  say(byId('how'), book.total ? HOW[book.policy] : book.open_requests ? 'No open item has that in its name.' : 'Nothing is open.');
  follow(byId('cups'), book.cups, cup => cup.item, createCup).forEach((node, i) => {
    const cup = book.cups[i];
    fill(node, cup, cup.mature);
    node.classList.toggle('spilling', cup.mature);
    say(node.lastChild, cup.overdue_units ? `${cup.overdue_units} of ${count(cup.open_units, 'unit')} due` : `${count(cup.open_units, 'unit')} ahead`);
  });
  byId('joint').hidden = book.policy === 'single-item';
  fill(byId('joint'), book.joint_cup, false);
}
