// What needs a person, most urgent first.
import { get } from './api.js';
import { approveMany } from './approving.js';
import { LISTS } from './lists.js';
import { Paging, button, facts, quiet, section, table, title } from './parts.js';
import { action, mayWrite } from './session.js';
import { upload } from './upload.js';
import { byId, h } from './view.js';
import { count, number, span } from './words.js';

const PAGE = 8, OLD_MILLIS = 30_000, FRESH_MILLIS = 60_000;

/** The survey of all books can be older than what was just written for one shop. */
let written = { retailer: '', at: 0 };
addEventListener('written', ({ detail }) => { written = { retailer: detail ?? '', at: Date.now() }; });

function tiles({ proposals, deliveries, shelves, late }) {
  const go = list => () => byId(`${list}-heading`).focus();
  return facts('totals', [
    { name: 'To approve', figure: number(proposals.total), remark: count(proposals.units, 'unit'), onclick: go('proposals') },
    { name: 'Deliveries overdue', figure: number(deliveries.urgent), remark: `${number(deliveries.total - deliveries.urgent)} more due within a day`, isTrouble: deliveries.urgent, onclick: go('deliveries') },
    { name: 'Sold out', figure: number(shelves.urgent), remark: `${number(shelves.total - shelves.urgent)} more about to be`, isTrouble: shelves.urgent, onclick: go('shelves') },
    { name: 'Units late', figure: number(late.urgent_units), remark: `${number(late.units - late.urgent_units)} more will be`, isTrouble: late.urgent_units, onclick: go('late') },
  ]);
}

export class TodayView {
  refreshMillis = 2000;
  chosen = new Map();

  constructor({ shop = '' }, reload, redraw) {
    this.shop = shop;
    this.redraw = redraw;
    this.pagings = Object.fromEntries(LISTS.map(({ name }) => [name, new Paging(PAGE, reload)]));
  }

  async load() {
    const parameters = Object.entries(this.pagings).flatMap(([list, paging]) => ['offset', 'sort', 'search'].map(name => [`${list}.${name}`, paging[name]]));
    const fresh = Date.now() - written.at < FRESH_MILLIS ? written.retailer : '';
    const [today, { retailers }] = await Promise.all([
      get('today', { retailer: this.shop, limit: PAGE, fresh, ...Object.fromEntries(parameters.filter(([, value]) => value)) }),
      get('retailers', { with_stock: 1, limit: 1000 }),
    ]);
    // A proposal that was replaced must be chosen anew. Only a list that is shown whole can tell.
    const { tasks, total } = today.lists.proposals;
    if (tasks.length === total && !this.pagings.proposals.search) [...this.chosen.keys()].filter(id => !tasks.some(task => task.id === id)).forEach(id => this.chosen.delete(id));
    return { ...today, shops: retailers.map(own => own.retailer) };
  }

  choose(tasks, isOn) {
    tasks.forEach(task => isOn ? this.chosen.set(task.id, task) : this.chosen.delete(task.id));
    this.redraw();
  }

  chooser() {
    return mayWrite() && {
      heading: 'Choose',
      kind: 'choose',
      cell: task => mayWrite(task.retailer) && h('input', {
        type: 'checkbox', 'aria-label': `Choose the proposal of ${task.retailer} ${task.supplier}`, checked: this.chosen.has(task.id), onchange: ({ target }) => this.choose([task], target.checked),
      }),
    };
  }

  approvals(tasks) {
    const own = tasks.filter(task => mayWrite(task.retailer)), isAll = own.every(task => this.chosen.has(task.id)), all = [...this.chosen.values()];
    return own.length > 0 && h('div.actions', { key: 'approvals' },
      button(isAll ? 'Choose none of these' : 'Choose all of these', () => this.choose(own, !isAll), { key: 'all' }),
      action('', `Approve ${all.length ? `${number(all.length)} ` : ''}chosen`, () => all.length && approveMany(all, () => this.choose(all, false)),
        { key: 'approve', class: 'main', 'aria-disabled': String(!all.length) }));
  }

  list({ name, heading, about, none, columns }, { tasks, total }) {
    const paging = this.pagings[name], isProposals = name === 'proposals';
    return section(name, [heading, total > 0 && h('span.badge', number(total)), (total > 1 || paging.search) && paging.filter('Filter')],
      quiet(total ? about : paging.search ? 'None has these words.' : none),
      table([isProposals && this.chooser(), ...columns], tasks, (task, at) => name === 'refused' ? at : JSON.stringify([task.retailer, task.supplier, task.id, task.item]), paging),
      paging.pager(total), isProposals && this.approvals(tasks));
  }

  render({ lists, books, shops, notice, clock, now, as_of: asOf }) {
    const ageMillis = Date.parse(now) - Date.parse(asOf);
    const choose = ({ target }) => { location.hash = target.value ? new URLSearchParams({ shop: target.value }) : ''; };
    const about = [count(books, 'book'), clock === 'event' && 'on the event clock', ageMillis > OLD_MILLIS && `as of ${span(ageMillis)} ago`].filter(Boolean).join(', ');
    return [
      notice && h('p.notice', notice),
      title(this.shop ? `Today at ${this.shop}` : 'Today', `${about}. A book is one shop’s demand at one supplier.`,
        shops.length > 1 && h('select', { 'aria-label': 'Shop', onchange: choose },
          h('option', { value: '' }, 'All shops'), shops.map(shop => h('option', { key: shop, value: shop, selected: shop === this.shop }, shop))),
        action(this.shop, 'Upload a file', upload)),
      !books && !lists.refused.total ? h('p', { id: 'empty' }, 'No demand has arrived yet. Send some with ', h('code', 'brim send FILE'), ', and it will show here.')
        : [tiles(lists), LISTS.map(list => this.list(list, lists[list.name]))],
    ];
  }
}
