// What one search has found.
import { get } from './api.js';
import { toBook, toItem, toOrder, toRequest, toShop } from './links.js';
import { button, quiet, section, title } from './parts.js';
import { h } from './view.js';
import { nameOf } from './words.js';

const MOST = 200;
const KINDS = [
  ['retailer', 'Shops', found => toShop(found.name)],
  ['book', 'Suppliers', found => toBook(found, nameOf(found))],
  ['item', 'Items', found => [toItem(found, found.name), h('small', nameOf(found))]],
  ['order', 'Orders and proposals', found => [toOrder(found, found.name), h('small', nameOf(found))]],
  ['request', 'Requests', found => [toRequest(found, found.name), h('small', `${found.item} at ${nameOf(found)}`)]],
];

export class SearchView {
  refreshMillis = 15_000;
  limit = 8;

  constructor({ search }, reload) {
    this.search = search.trim();
    this.reload = reload;
  }

  async load() {
    // Most addresses of a search are left again with the next letter.
    await new Promise(resume => setTimeout(resume, 200));
    const isWanted = this.search && new URLSearchParams(location.hash.slice(1)).get('search')?.trim() === this.search;
    return isWanted ? get('search', { search: this.search, limit: this.limit }) : { complete: true, findings: [] };
  }

  render({ complete, findings }) {
    const groups = KINDS.map(([kind, ...rest]) => [findings.filter(found => found.kind === kind), kind, ...rest]).filter(([all]) => all.length);
    const more = () => {
      this.limit = Math.min(MOST, 5 * this.limit);
      this.reload();
    };
    return [
      title(this.search ? `Search for “${this.search}”` : 'Search'),
      !findings.length && quiet(this.search ? 'Nothing has all of these words.' : 'Type a few words, such as a shop and an item.'),
      !complete && quiet('There was no time to go through every book. A request’s whole id is always found.'),
      groups.map(([all, kind, heading, entry]) => section(`found-${kind}`, heading, h('ul.found', all.map(found => h('li', entry(found)))))),
      this.limit < MOST && groups.some(([all]) => all.length === this.limit) && h('p', button('Show more', more)),
    ];
  }
}
