// The pieces that views are made of.
import { h } from './view.js';
import { number } from './words.js';

export const section = (id, heading, ...content) => h('section', { id, 'aria-labelledby': `${id}-heading` },
  h('div.bar', h('h2', { id: `${id}-heading`, tabindex: -1 }, [heading].flat()[0]), [heading].flat().slice(1)), content);

export const title = (heading, above, ...actions) => h('div.bar.title', h('div', above && h('p.quiet', above), h('h1', { tabindex: -1 }, heading)), h('div.actions', actions));
export const quiet = (...text) => h('p.quiet', text);
export const button = (label, onclick, attributes = {}) => h('button', { type: 'button', key: label, onclick, ...attributes }, label);

/** The room inside a section, without its padding and the page's. */
export const chartWidth = () => Math.max(240, document.querySelector('main').clientWidth - 60);

/** Large figures, each with what it is and a remark. */
export const facts = (id, all) => h('ul.facts', { id }, all.filter(Boolean).map(({ name, figure, remark, isTrouble, onclick }) =>
  h('li', { key: name, class: isTrouble && 'trouble' }, h(onclick ? 'button' : 'div', { onclick }, h('span.quiet', name), h('strong', figure), h('span.quiet', remark)))));

/** Which part of a list is shown, and how it is sorted and filtered. A view keeps one for each of its lists. */
export class Paging {
  offset = 0;
  sort = '';
  search = '';

  constructor(limit, changed) {
    this.limit = limit;
    this.changed = changed;
  }

  get page() {
    return { offset: this.offset, limit: this.limit };
  }

  set(values) {
    Object.assign(this, { offset: 0 }, values);
    this.changed();
  }

  filter(label) {
    return h('input.filter', { type: 'search', autocomplete: 'off', placeholder: label, 'aria-label': label, value: this.search, oninput: ({ target }) => this.set({ search: target.value }) });
  }

  /** The buttons are never disabled outright, which would drop the focus. */
  pager(total) {
    if (this.offset && this.offset >= total) queueMicrotask(() => this.set({}));
    const turn = (label, offset) => {
      const isOn = offset >= 0 && offset < total;
      return button(label, () => isOn && this.set({ offset }), { 'aria-disabled': String(!isOn) });
    };
    return total > this.limit && h('div.pager', { key: 'pager' }, turn('Previous', this.offset - this.limit),
      h('span', `${number(this.offset + 1)} to ${number(Math.min(total, this.offset + this.limit))} of ${number(total)}`), turn('Next', this.offset + this.limit));
  }
}

function heading({ heading: text, kind, sort }, paging) {
  const way = !sort ? null : paging.sort === sort ? 'ascending' : paging.sort === `-${sort}` ? 'descending' : null;
  const next = { ascending: `-${sort}`, descending: '' }[way] ?? sort;
  return h('th', { scope: 'col', class: kind, 'aria-sort': way }, sort ? button(text, () => paging.set({ sort: next })) : text);
}

/** A column has a heading and makes an entry's cell. It may also have a kind, a remark, a test for trouble, and a field to sort by. */
export function table(given, entries, keyOf, paging) {
  const columns = given.filter(Boolean);
  return entries.length > 0 && h('table.list', h('thead', h('tr', columns.map(column => heading(column, paging)))),
    h('tbody', entries.map((entry, at) => h('tr', { key: keyOf(entry, at) }, columns.map(({ heading: text, kind, cell, remark, isTrouble }) => {
      const [content, small] = [cell(entry), remark?.(entry)];
      return h('td', { class: [kind, isTrouble?.(entry) && 'trouble', !content && !small && 'blank'].filter(Boolean).join(' '), 'data-heading': text }, content, small && h('small', small));
    })))));
}
