// Small helpers. Names reach the page only through textContent, so they always stay text.
import { count } from './words.js';

export const byId = id => document.getElementById(id);

export function add(parent, tag, attributes = {}, text = '') {
  const node = parent.appendChild(document.createElementNS(parent.namespaceURI, tag));
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.textContent = text;
  return node;
}

/** Leaves an unchanged text alone, so that a selection survives and a screen reader stays quiet. */
export function say(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/** Makes a parent's children follow a list. Nodes that stay are kept, and with them focus and transitions. */
export function follow(parent, entries, keyOf, create) {
  const wanted = new Set(entries.map(keyOf));
  [...parent.children].filter(node => !wanted.has(node.key)).forEach(node => node.remove());
  const nodes = new Map([...parent.children].map(node => [node.key, node]));
  return entries.map((entry, i) => {
    const node = nodes.get(keyOf(entry)) ?? Object.assign(create(entry), { key: keyOf(entry) });
    if (parent.children[i] !== node) parent.insertBefore(node, parent.children[i]);
    return node;
  });
}

/**
 * Makes a table follow a list. A column has a heading and gives an entry's text; it may also have a class, a link, and a
 * remark that goes under the text. The paragraph after the table takes the note.
 */
export function fillTable(table, columns, entries, keyOf, note = '') {
  if (!table.tHead) {
    const row = table.createTHead().insertRow();
    columns.forEach(({ heading, kind = '' }) => add(row, 'th', { scope: 'col', class: kind }, heading));
    table.createTBody();
  }
  table.hidden = !entries.length;
  say(table.nextElementSibling, note);
  follow(table.tBodies[0], entries, keyOf, entry => {
    const row = add(table.tBodies[0], 'tr');
    for (const { heading, kind = '', link } of columns) {
      const cell = add(row, 'td', { class: kind, 'data-heading': heading });
      add(cell, link ? 'a' : 'span', link ? { href: link(entry) } : {});
      add(cell, 'small');
    }
    return row;
  }).forEach((row, i) => columns.forEach(({ text, remark }, k) => {
    say(row.cells[k].firstChild, text(entries[i]));
    say(row.cells[k].lastChild, remark?.(entries[i]) ?? '');
    row.cells[k].classList.toggle('blank', !row.cells[k].textContent);
  }));
}

/** Large figures, each with what it is and a remark. */
export function fillFacts(list, facts) {
  follow(list, facts, fact => fact.name, ({ name }) => {
    const node = add(list, 'li');
    add(node, 'span', { class: 'quiet' }, name);
    add(node, 'strong');
    add(node, 'span', { class: 'quiet' });
    return node;
  }).forEach((node, i) => {
    say(node.children[1], facts[i].figure);
    say(node.children[2], facts[i].remark ?? '');
    node.classList.toggle('trouble', Boolean(facts[i].isTrouble));
  });
}

/** Previous and Next over a long list. The buttons are never disabled outright, which would drop the focus. */
export class Pager {
  offset = 0;
  total = 0;

  constructor(id, limit, noun, changed) {
    this.node = byId(id);
    this.limit = limit;
    this.noun = noun;
    [this.previous, this.label, this.next] = this.node.children;
    const turn = by => () => {
      if (this.offset + by >= 0 && this.offset + by < this.total) this.offset += by;
      changed();
    };
    this.previous.onclick = turn(-limit);
    this.next.onclick = turn(limit);
  }

  get page() {
    return { offset: this.offset, limit: this.limit };
  }

  show(total) {
    this.total = total;
    if (this.offset >= total) this.offset = 0;
    this.node.hidden = total <= this.limit;
    this.previous.setAttribute('aria-disabled', this.offset === 0);
    this.next.setAttribute('aria-disabled', this.offset + this.limit >= total);
    say(this.label, `${this.offset + 1} to ${Math.min(total, this.offset + this.limit)} of ${count(total, this.noun)}`);
  }
}
