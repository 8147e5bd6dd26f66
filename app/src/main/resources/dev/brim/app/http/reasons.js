// Why a line is in its order, in figures.
import { h } from './view.js';
import { moment, money, number, onOrAt, sentence } from './words.js';

export const costParts = costs => `joint ${money(costs.joint)}, item ${money(costs.item)}, holding ${money(costs.holding)}, backlog ${money(costs.backlog)}`;

/** A line that is there for other units anyway saves its item cost. One that is not pays it, and saves an order. */
function saving(part, line, order, currency) {
  const when = onOrAt(part.first_due, order.placed_at), joint = order.costs.joint - order.fee;
  return line.parts.some(other => !other.early) && Number(line.item_cost) > 0
    ? `and saves a line of ${money(line.item_cost, currency)} ${when}`
    : `where an order of their own ${when} would cost ${money(joint, currency)} more`;
}

function explain(part, line, order, currency) {
  const units = number(part.quantity), hasCost = part.cost !== null, cost = money(part.cost, currency);
  if (part.for_price_break) {
    return `${units} ${part.why}${hasCost && part.cost >= 0.005 ? `, for ${cost} in holding` : ''}`;
  }
  if (part.reason === 'FORECAST' && line.forecast) {
    return `${units} for stock, expecting to sell about ${number(line.forecast.units)} by ${moment(line.forecast.until)}`;
  }
  if (part.reason === 'LOOKAHEAD' && part.early && hasCost) {
    return `ordering ${line.parts[0] !== part ? `${units} more` : part.quantity === 1 ? 'this one' : `these ${units}`} now costs ${cost} in holding, ${saving(part, line, order, currency)}`;
  }
  // Under a hard deadline, waiting has cost nothing.
  const isPlain = part.reason === 'LOOKAHEAD' || (part.reason === 'MATURE' && part.cost === '0');
  const why = !isPlain ? part.why : part.early ? `early, first due ${onOrAt(part.first_due, order.placed_at)}` : 'due';
  return `${units} ${why}${hasCost && part.cost >= 0.005 ? `: ${cost} in ${part.early ? 'holding' : 'backlog'}` : ''}`;
}

export const reasons = (line, order, currency) => line.parts.map(part => h('div', sentence(explain(part, line, order, currency))));
