// One id, as a proposal and then as an order: its lines, reasons, requests, states and documents.
import { get, urlOf } from './api.js';
import { bookOf, toBook, toItem, toOrder, toRequest } from './links.js';
import { Paging, facts, quiet, section, table, title } from './parts.js';
import { Editor } from './proposal.js';
import { costParts, reasons } from './reasons.js';
import { action } from './session.js';
import { expectAnew, receive } from './shelving.js';
import { h } from './view.js';
import { count, moment, money, nameOf, number, span, wait } from './words.js';

const NAMED_REQUESTS = 5;
const STATES = {
  proposed: 'Waits for approval', replaced: 'Replaced', rejected: 'Rejected', withdrawn: 'Withdrawn', placed: 'On its way', overdue: 'Overdue',
  received: 'Received', assumed: 'Taken to have come', closed: 'Closed short',
};
const STEPS = {
  proposed: () => 'Proposed', approved: ({ by }) => by === 'approve_after' ? 'Approved, as nobody had answered in time' : `Approved${by ? ` by ${by}` : ''}`,
  rejected: ({ by }) => `Rejected${by ? ` by ${by}` : ''}`, withdrawn: () => 'Withdrawn, as none of it is needed now',
  placed: ({ units }) => `Placed, with ${count(units, 'unit')}`, received: ({ units }) => `${count(units, 'unit')} received`,
  closed: ({ units }) => `${count(units, 'unit')} will not come; what is still wanted is planned again`,
};

function requests(book, { reasons: line }) {
  const ids = [...new Set(line?.allocations.map(part => part.request_id).filter(Boolean))];
  return ids.length > 0 && ['For ', ids.slice(0, NAMED_REQUESTS).map((id, at) => [at > 0 && ', ', toRequest(book, id)]), ids.length > NAMED_REQUESTS && ' and more'];
}

function deliveryOf({ received, missing, on_way: onWay, expected, overdue_ms: overdue, ordered }) {
  return [
    received > 0 && `${number(received)} received`,
    onWay > 0 && `${number(onWay)} ${overdue ? `overdue by ${span(overdue)}` : `expected ${moment(expected)}`}`,
    ordered > received + missing + onWay && `${number(ordered - received - missing - onWay)} taken to have come`,
    missing > 0 && `${number(missing)} will not come`,
  ].map(text => text && h('div', text));
}

export class OrderView {
  refreshMillis = 2000;

  constructor(address, reload) {
    this.book = bookOf(address);
    this.id = address.order;
    this.lines = new Paging(25, reload);
    this.editor = new Editor(this.book.retailer, this.id, reload);
  }

  async load() {
    const sheet = await get('order', { ...this.book, id: this.id, search: this.lines.search, ...this.lines.page });
    return { sheet, preview: sheet.state === 'proposed' ? await this.editor.preview() : null };
  }

  actions(sheet) {
    const isOpen = ['placed', 'overdue', 'assumed'].includes(sheet.state);
    const download = format => h('a.button', { key: format, href: urlOf('order/document', { ...bookOf(sheet), id: sheet.id, format }), download: true }, format.toUpperCase());
    return [
      isOpen && action(sheet.retailer, 'Receive', () => receive(sheet, sheet.id), { class: 'main' }),
      isOpen && action(sheet.retailer, 'New date', () => expectAnew(sheet, sheet.id)),
      sheet.has_documents && ['pdf', 'ubl'].map(download),
    ];
  }

  columns(sheet, preview) {
    const isProposal = sheet.state === 'proposed', { currency } = sheet;
    const changeOf = line => preview?.changes.find(change => change.item === line.item);
    return [
      { heading: 'Item', kind: 'lead', cell: line => toItem(sheet, line.item), remark: line => line.name },
      { heading: 'Units', kind: 'figure', cell: line => isProposal ? this.editor.input(line) : number(line.quantity), remark: line => line.pack_size > 1 && `in packs of ${number(line.pack_size)}` },
      { heading: 'Goods', kind: 'figure', cell: line => money((changeOf(line) ?? line).amount, currency) },
      isProposal && { heading: 'A day’s wait', kind: 'figure', cell: line => line.misses_deadline ? 'misses a deadline' : money(line.wait_cost, currency), isTrouble: line => line.misses_deadline },
      !isProposal && { heading: 'Delivery', kind: 'short', cell: line => line.delivery && deliveryOf(line.delivery), isTrouble: ({ delivery }) => delivery?.overdue_ms || delivery?.missing },
      { heading: 'Why', kind: 'prose', cell: line => line.reasons ? reasons(line.reasons, sheet, currency) : line.why, remark: line => requests(sheet, line) },
    ];
  }

  render({ sheet, preview }) {
    const isProposal = sheet.state === 'proposed', { currency, costs } = sheet, hasLines = sheet.units > 0;
    return [
      title(`${hasLines && !isProposal ? 'Order' : 'Proposal'} for ${nameOf(sheet)}`, [sheet.id, ' · ', toBook(sheet, 'the book')], this.actions(sheet)),
      facts('totals', [
        { name: 'State', figure: STATES[sheet.state], isTrouble: sheet.state === 'overdue', remark: sheet.approves_at && `places itself ${wait(sheet.approves_at, sheet.now)}` },
        hasLines && { name: isProposal ? 'Goods, as proposed' : 'Goods', figure: money(sheet.value, currency), remark: count(sheet.units, 'unit') + (sheet.value === null ? '; not every item has a price' : '') },
        costs && { name: 'Cost of ordering', figure: money(costs.total, currency), remark: costParts(costs) },
        isProposal && { name: 'A day’s wait', figure: money(sheet.wait_cost, currency), remark: 'expected, in late units and lost sales' },
      ]),
      sheet.replaced_by && h('p.notice', 'The demand or the terms have changed, and this was replaced by ', toOrder(sheet, sheet.replaced_by), '.'),
      hasLines && section('lines', ['Lines', (sheet.total > this.lines.limit || this.lines.search) && this.lines.filter('Find an item')],
        !sheet.total && quiet('No item has that in its name.'), table(this.columns(sheet, preview), sheet.lines, line => line.item), this.lines.pager(sheet.total)),
      isProposal && this.editor.render(sheet, preview),
      sheet.steps.length > 0 && section('steps', 'What has happened', h('ol.steps', sheet.steps.map(step => h('li', h('span.quiet', moment(step.at)), ' ', STEPS[step.state](step))))),
    ];
  }
}
