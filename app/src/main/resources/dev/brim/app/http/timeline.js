// A lane per item, with its requests, and the orders across all lanes.
import { chartWidth, quiet } from './parts.js';
import { h } from './view.js';
import { count, moment, rough } from './words.js';

const MAX_LANES = 10, LANE = 24, TOP = 22, LABEL_WIDTH = 90;
const HOUR = 36e5, DAY = 864e5;
const STEPS = [1e3, 5e3, 15e3, 6e4, 3e5, 9e5, HOUR, 3 * HOUR, 6 * HOUR, ...[1, 2, 7, 14, 28, 91, 364, 3640, 36400, 364000].map(days => days * DAY)];

/** Round times, counted from a local midnight, with their labels. */
function ticks(from, to, most) {
  const step = STEPS.find(size => (to - from) / size <= most) ?? to - from, midnight = new Date(from).setHours(0, 0, 0, 0), all = [];
  for (let millis = midnight + Math.ceil((from - midnight) / step) * step; millis <= to; millis += step) {
    // A change of the clocks must not move a day's tick off its midnight.
    const tick = step < DAY ? millis : new Date(millis + 3 * HOUR).setHours(0, 0, 0, 0);
    all.push([tick, rough(tick, new Date(tick).setHours(0, 0, 0, 0) === tick ? DAY : 10 * step < DAY ? 10 * step : HOUR)]);
  }
  return all;
}

function whatIsLeftOut(from, to, counts) {
  const parts = Object.entries(counts).filter(([, n]) => n > 0).map(([noun, n]) => count(n, noun));
  return h('p.quiet', { id: 'left-out' }, `From ${moment(from)} to ${moment(to)}. `
    + (parts.length ? `Left out: ${parts.join(', ')}, and any draws from stock. “Find an item” picks the lanes.` : 'Only draws from stock are left out.'));
}

export function timeline(now, open, recent, next, search) {
  const shown = recent.orders, width = chartWidth();
  const served = shown.flatMap(order => order.lines.filter(line => line.item.toLowerCase().includes(search.toLowerCase())).flatMap(line =>
    line.allocations.filter(part => part.request_id).map(part => ({ item: line.item, units: part.quantity, due: part.due, placed: order.placed_at }))));
  const waiting = open.requests.map(request => ({ item: request.item, units: request.open_units, due: request.due }));
  const items = [...new Set([...waiting, ...served].map(dot => dot.item))].slice(0, MAX_LANES).sort();
  const dots = [...served, ...waiting].filter(dot => items.includes(dot.item));
  if (!dots.length) return quiet('There is no request to draw.');
  const times = [now, next?.placed_at ?? now, ...shown.map(order => order.placed_at), ...dots.map(dot => dot.due)].map(Date.parse);
  const from = Math.min(...times), to = Math.max(from + 1000, ...times), left = Math.min(150, width / 4), bottom = TOP + items.length * LANE;
  const x = time => left + 12 + (width - left - 48) * (new Date(time) - from) / (to - from);
  const y = item => TOP + (items.indexOf(item) + .5) * LANE;
  const upright = (time, kind, label, labelY) => [
    h('line', { class: kind, x1: x(time), x2: x(time), y1: TOP - 4, y2: bottom + 2 }), h('text', { class: kind, x: x(time), y: labelY, 'text-anchor': 'middle' }, label)];
  const letters = Math.floor(left / 7), largest = Math.max(1, ...dots.map(dot => dot.units)), labelled = [];
  const moments = [[now, 'now', 'now'], ...next ? [[next.placed_at, 'next', 'next order']] : [], ...shown.map(order => [order.placed_at, 'order', 'order'])];

  return [
    quiet('A dot is a request at the ideal time to order it: hollow while it is open, and joined to its order once it is ordered.'),
    h('svg', { id: 'timeline', role: 'img', 'aria-label': 'Timeline of the open requests and of the latest orders', height: bottom + 22 },
      items.map(item => [h('line.lane', { x1: left, x2: width, y1: y(item), y2: y(item) }),
        h('text', { x: 0, y: y(item) + 4 }, item.length > letters ? `${item.slice(0, letters - 1)}…` : item)]),
      ticks(from, to, Math.max(2, (width - left) / LABEL_WIDTH)).map(([millis, label]) => upright(millis, 'tick', label, bottom + 16)),
      moments.map(([time, kind, label]) => upright(time, kind, labelled.every(other => Math.abs(other - x(time)) > 48) && labelled.push(x(time)) && label, 12)),
      dots.map(dot => [dot.placed && h('line.ordered', { x1: x(dot.due), x2: x(dot.placed), y1: y(dot.item), y2: y(dot.item) }),
        h('circle', { class: dot.placed ? 'ordered' : 'open', cx: x(dot.due), cy: y(dot.item), r: 2.5 + 4.5 * Math.sqrt(dot.units / largest) },
          h('title', `${dot.units} ${dot.item}, due ${moment(dot.due)}`))])),
    whatIsLeftOut(from, to, {
      'open request': open.total - dots.filter(dot => !dot.placed).length,
      'earlier order': recent.total - shown.length,
      'order line': shown.reduce((sum, order) => sum + order.line_count - order.lines.filter(line => items.includes(line.item)).length, 0),
    }),
  ];
}
