// Small helpers. Names reach the page only through textContent, so they always stay text.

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

export const money = amount => Number(amount).toLocaleString('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
export const count = (n, noun) => `${n.toLocaleString('en')} ${noun}${n === 1 ? '' : 's'}`;
export const moment = time => new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

export function span(millis) {
  const units = [[864e5 * 365, 'year'], [864e5, 'day'], [36e5, 'hour'], [6e4, 'minute']];
  const [size, unit] = units.find(([length]) => millis >= 2 * length) ?? [1e3, 'second'];
  return count(Math.round(millis / size), unit);
}

/** Previous and Next over a long list. The buttons are never disabled outright, which would drop the focus. */
export class Pager {
  offset = 0;
  total = 0;

  constructor(id, limit, changed) {
    this.node = byId(id);
    this.limit = limit;
    [this.previous, this.label, this.next] = this.node.children;
    const turn = by => () => {
      if (this.offset + by >= 0 && this.offset + by < this.total) this.offset += by;
      changed();
    };
    this.previous.onclick = turn(-limit);
    this.next.onclick = turn(limit);
  }

  show(total) {
    this.total = total;
    if (this.offset >= total) this.offset = 0;
    this.node.hidden = total <= this.limit;
    this.previous.setAttribute('aria-disabled', this.offset === 0);
    this.next.setAttribute('aria-disabled', this.offset + this.limit >= total);
    say(this.label, `${this.offset + 1} to ${Math.min(total, this.offset + this.limit)} of ${count(total, 'item')}`);
  }
}
