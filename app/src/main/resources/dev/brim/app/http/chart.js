// One item's past sales, its forecast with a range, its events, and the stock to come with its deliveries, in one chart.
import { chartWidth } from './parts.js';
import { h } from './view.js';
import { date, number } from './words.js';

const [HEIGHT, LEFT, TOP, BOTTOM, NARROW] = [260, 48, 22, 22, 560];
const KEY = { sold: 'sold', empty: 'empty shelf, or not known', expected: 'expected, and its range', event: 'event', left: 'on the shelf at night, with the orders to come', delivery: 'on its way' };

export function chart({ past_days: all, days }, deliveries, events) {
  const width = chartWidth(), past = width < NARROW ? all.slice(-21) : all, dates = [...past.map(day => day.date), ...days.map(day => day.from)];
  const step = (width - LEFT) / dates.length, today = past.length - 1;
  // What is overdue can come today at the earliest.
  const placeOf = time => Math.max(today, dates.findLastIndex(day => day <= new Date(time).toLocaleDateString('sv')));
  const coming = [...Map.groupBy(deliveries, line => placeOf(line.expected))].map(([at, lines]) => [at, lines.reduce((sum, line) => sum + line.on_way, 0)]);
  const most = Math.max(1, ...past.map(day => day.sold), ...days.flatMap(day => [day.high, day.on_shelf]), ...coming.map(([, units]) => units));
  const x = place => LEFT + place * step, y = units => HEIGHT - BOTTOM - units / most * (HEIGHT - TOP - BOTTOM);
  const points = figure => days.map((day, at) => `${x(past.length + at + 0.5)},${y(day[figure])}`);
  const band = (kind, from, until, name) => h('rect', { class: kind, x: x(from), y: TOP, width: step * (until - from), height: y(0) - TOP }, h('title', name));

  function eventBand({ from, to, event }) {
    const first = dates.findIndex(day => day >= from), last = dates.findLastIndex(day => !to || day <= to);
    return first >= 0 && last >= first && [band('event', first, last + 1, event),
      h('text', { x: Math.min(x(first), width - 7 * Math.min(20, event.length)), y: TOP - 6 }, event.slice(0, 20))];
  }

  return [
    h('svg', { id: 'forecast-chart', role: 'img', 'aria-label': 'Past and expected sales by day, and the stock to come', viewBox: `0 0 ${width} ${HEIGHT}` },
      [...new Set([0, Math.round(most / 2), most])].map(units => [
        h('line.rule', { x1: LEFT, x2: width, y1: y(units), y2: y(units) }), h('text', { x: LEFT - 6, y: y(units) + 4, 'text-anchor': 'end' }, number(units))]),
      events.map(eventBand),
      past.map((day, at) => [day.was_empty && band('empty', at, at + 1, 'empty shelf'),
        h('rect.sold', { x: x(at + 0.1), y: y(day.sold), width: step * 0.8, height: y(0) - y(day.sold) }, h('title', `${date(day.date)}: sold ${number(day.sold)}`))]),
      h('polygon.range', { points: [...points('high'), ...points('low').reverse()].join(' ') }),
      h('polyline.expected', { points: points('expected').join(' ') }),
      h('polyline.left', { points: points('on_shelf').join(' ') }),
      coming.map(([at, units]) => h('path.delivery', { d: `M${x(at + 0.5)} ${y(units) - 6}l6 6-6 6-6-6z` }, h('title', `${date(dates[at])}: ${number(units)} on their way`))),
      h('text', { x: LEFT, y: HEIGHT - 5 }, date(dates[0])),
      h('text', { x: x(today + 0.5), y: HEIGHT - 5, 'text-anchor': 'middle' }, 'today'),
      h('text', { x: width, y: HEIGHT - 5, 'text-anchor': 'end' }, date(dates.at(-1)))),
    h('p.quiet.key', Object.entries(KEY).map(([kind, words]) => h('span', { class: kind }, words))),
  ];
}
