// A lane per item, with its requests, and the orders across all lanes.
import { add, byId, span } from './dom.js';

const MAX_LANES = 10, LANE = 24, TOP = 22, PAST_ORDERS = 3;

export function showTimeline(now, open, orders, next) {
  const shown = orders.slice(0, PAST_ORDERS), svg = byId('timeline'), width = svg.clientWidth;
  const served = shown.flatMap(order => order.lines.flatMap(line =>
    line.allocations.map(part => ({ item: line.item, units: part.quantity, due: part.due, placed: order.placed_at }))));
  const waiting = open.map(request => ({ item: request.item, units: request.open_units, due: request.due }));
  const items = [...new Set([...waiting, ...served].map(dot => dot.item))].slice(0, MAX_LANES).sort();
  const dots = [...served, ...waiting].filter(dot => items.includes(dot.item));
  const times = [now, next?.placed_at ?? now, ...shown.map(order => order.placed_at), ...dots.map(dot => dot.due)].map(Date.parse);
  const from = Math.min(...times), to = Math.max(from + 1000, ...times), left = Math.min(150, width / 4), bottom = TOP + items.length * LANE;
  const x = time => left + 12 + (width - left - 48) * (Date.parse(time) - from) / (to - from);
  const y = item => TOP + (items.indexOf(item) + .5) * LANE;
  const upright = (time, kind, label, labelY) => {
    add(svg, 'line', { class: kind, x1: x(time), x2: x(time), y1: TOP - 4, y2: bottom + 2 });
    add(svg, 'text', { x: x(time), y: labelY, 'text-anchor': 'middle' }, label);
  };

  svg.replaceChildren();
  svg.setAttribute('height', bottom + 22);
  const letters = Math.floor(left / 7);
  for (const item of items) {
    add(svg, 'line', { class: 'lane', x1: left, x2: width, y1: y(item), y2: y(item) });
    add(svg, 'text', { x: 0, y: y(item) + 4 }, item.length > letters ? `${item.slice(0, letters - 1)}…` : item);
  }
  let labelled = Infinity;
  for (const order of shown) {
    const hasRoom = labelled - x(order.placed_at) > 100;
    upright(order.placed_at, 'order', hasRoom ? `${span(Date.parse(now) - Date.parse(order.placed_at))} ago` : '', bottom + 16);
    if (hasRoom) labelled = x(order.placed_at);
  }
  if (next) upright(next.placed_at, 'next', x(next.placed_at) - x(now) > 50 ? 'next order' : '', 12);
  upright(now, 'now', 'now', 12);
  const largest = Math.max(1, ...dots.map(dot => dot.units));
  for (const dot of dots) {
    if (dot.placed) add(svg, 'line', { class: 'ordered', x1: x(dot.due), x2: x(dot.placed), y1: y(dot.item), y2: y(dot.item) });
    add(svg, 'circle', { class: dot.placed ? 'ordered' : 'open', cx: x(dot.due), cy: y(dot.item), r: 2.5 + 4.5 * Math.sqrt(dot.units / largest) });
  }
}
