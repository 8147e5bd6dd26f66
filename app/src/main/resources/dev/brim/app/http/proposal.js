// A buyer's changes to a proposal, and what they would cost.
import { find } from './api.js';
import { approve, reject } from './approving.js';
import { WHOLE } from './dialog.js';
import { button, facts, quiet, section, table } from './parts.js';
import { action, mayWrite } from './session.js';
import { h } from './view.js';
import { count, moment, money, number, sentence } from './words.js';

const signed = (amount, currency) => Number(amount) ? `${amount > 0 ? '+' : '−'}${money(Math.abs(amount), currency)} against the proposal` : 'as proposed';

/** By series, so that they outlast a proposal that is replaced while the buyer types. */
const edits = new Map();

const price = amount => Number(amount).toLocaleString('en', { minimumFractionDigits: 2, maximumFractionDigits: 6 });

function effects(change, until, currency) {
  const { proposed, quantity, proposed_unit_price: before, unit_price: after, shortage_cost: shortage, units_past_hard_deadline: late } = change;
  const { holding_per_day: holding, cover_days: cover, expiring_units: expiring } = change;
  const shortfall = shortage >= 0.005
    ? `Late units and lost sales until ${moment(until)} cost about ${money(shortage, currency)} more.`
    : `The cut is not expected to cost anything in late units or lost sales before ${moment(until)}.`;
  return [
    before && after && before !== after && `The price of a unit goes from ${price(before)} to ${price(after)}.`,
    quantity < proposed && (late ? `${count(late, 'unit')} will miss a hard deadline.` : shortfall),
    quantity > proposed && `Holding the added units costs ${money(holding, currency)} a day${shortage < 0 ? `, and they save about ${money(-shortage, currency)} in late units and lost sales` : ''}.`,
    cover !== null && `The stock then lasts about ${count(Math.round(cover), 'day')}.`,
    expiring > 0 && `About ${count(expiring, 'unit')} will expire unsold.`,
  ].filter(Boolean).join(' ');
}

export class Editor {
  constructor(retailer, id, reload) {
    const series = id.replace(/-\d+$/, '');
    if (!edits.has(series)) edits.set(series, new Map());
    Object.assign(this, { retailer, id, reload, quantities: edits.get(series) });
  }

  /** Null if the proposal has just ended. */
  preview() {
    return find('order/preview', { retailer: this.retailer, id: this.id, quantities: JSON.stringify(Object.fromEntries(this.quantities)) });
  }

  set(item, units, proposed) {
    if (units === proposed) this.quantities.delete(item);
    else this.quantities.set(item, units);
    this.reload();
  }

  input({ item, quantity, pack_size: pack }) {
    // The arrow keys go by packs. Any other whole number can be typed, and the preview says what the supplier makes of it.
    const oninput = ({ target }) => /^\d{1,9}$/.test(target.value) && this.set(item, Number(target.value), quantity);
    const value = this.quantities.get(item) ?? quantity;
    return !mayWrite(this.retailer) ? number(quantity)
      : h('input.units', { ...WHOLE, step: pack, 'aria-label': `Units of ${item}`, value, class: this.quantities.has(item) && 'changed', oninput, onblur: ({ target }) => { target.value = this.quantities.get(item) ?? quantity; } });
  }

  adder() {
    const onsubmit = event => {
      event.preventDefault();
      const { item, units } = Object.fromEntries(new FormData(event.target));
      this.set(item.trim(), Number(units));
      event.target.reset();
    };
    return h('form.actions', { onsubmit },
      h('input', { name: 'item', required: true, pattern: '.*\\S.*', maxlength: 128, autocomplete: 'off', placeholder: 'Another item', 'aria-label': 'Another item' }),
      h('input.units', { ...WHOLE, name: 'units', min: 1, required: true, placeholder: 'Units', 'aria-label': 'Its units' }), h('button', 'Add'));
  }

  /** What is approved is what a preview has just said, so a change that is still being typed is not missed. */
  async approve(sheet) {
    const preview = await this.preview();
    if (!preview) throw new Error('this proposal no longer waits');
    approve(sheet, preview, () => this.quantities.clear());
  }

  render(sheet, preview) {
    if (!preview || !mayWrite(this.retailer)) return null;
    const { currency } = sheet, changes = preview.changes.filter(change => change.quantity !== change.proposed);
    return section('decision', 'Your decision',
      !changes.length ? quiet('Change any number of units above, or add an item, to see what that costs.') : [
        table([
          { heading: 'Changed', kind: 'lead', cell: change => change.item },
          { heading: 'Units', kind: 'figure', cell: change => `${number(change.proposed)} → ${number(change.quantity)}` },
          { heading: 'What it does', kind: 'prose', cell: change => effects(change, preview.cut_until, currency), isTrouble: change => change.units_past_hard_deadline || change.expiring_units },
          { heading: '', kind: 'doing', cell: change => button('Undo', () => this.set(change.item, 0, 0)) },
        ], changes, change => change.item),
        changes.some(change => change.quantity < change.proposed)
          && quiet(`What is cut may be proposed again. If it takes an order of its own, that costs ${money(sheet.costs.joint - sheet.fee, currency)}.`),
        facts('changed-totals', [
          { name: 'Goods', figure: money(preview.value, currency), remark: preview.value_change === null ? 'not every item has a price' : signed(preview.value_change, currency) },
          { name: 'Joint and item cost', figure: money(preview.order_cost, currency), remark: signed(preview.order_cost_change, currency) },
        ])],
      h('div', { id: 'objections', 'aria-live': 'polite' },
        Number(preview.fee) > 0 && h('p', `It is under the supplier’s minimum, and pays a fee of ${money(preview.fee, currency)}.`),
        preview.objections.length ? preview.objections.map(objection => h('p.trouble', sentence(objection))) : quiet('It keeps the supplier’s terms.')),
      this.adder(),
      h('div.actions', { key: 'answers' }, action(this.retailer, 'Approve', () => this.approve(sheet), { class: 'main' }), action(this.retailer, 'Reject', () => reject(sheet))));
  }
}
