// One item's past sales, its forecast with a range, and the stock to come, in one chart.
import { get } from './api.js';
import { add, byId, say } from './dom.js';
import { count, number } from './words.js';

const SVG = 'http://www.w3.org/2000/svg';
const [HEIGHT, LEFT, TOP, BOTTOM] = [220, 44, 8, 22];
const LITTLE_DAYS = 28;
const REFRESH_MILLIS = 10_000;
const shortDate = date => new Date(date).toLocaleDateString('en', { day: 'numeric', month: 'short', timeZone: 'UTC' });

function shape(parent, tag, attributes, text = '') {
  const node = parent.appendChild(document.createElementNS(SVG, tag));
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.textContent = text;
  return node;
}

function draw({ past_days: past, days }) {
  const chart = byId('forecast-chart'), width = Math.max(280, chart.parentElement.clientWidth - 32);
  const step = (width - LEFT) / (past.length + days.length);
  const most = Math.max(1, ...past.map(day => day.sold), ...days.flatMap(day => [day.high, day.on_shelf]));
  const x = place => LEFT + place * step, y = units => HEIGHT - BOTTOM - units / most * (HEIGHT - TOP - BOTTOM);
  const points = figure => days.map((day, at) => `${x(past.length + at + 0.5)},${y(day[figure])}`);
  chart.replaceChildren();
  chart.setAttribute('viewBox', `0 0 ${width} ${HEIGHT}`);
  for (const units of new Set([0, Math.round(most / 2), most])) {
    shape(chart, 'line', { class: 'rule', x1: LEFT, x2: width, y1: y(units), y2: y(units) });
    shape(chart, 'text', { x: LEFT - 6, y: y(units) + 4, 'text-anchor': 'end' }, number(units));
  }
  past.forEach((day, at) => {
    if (day.was_empty) shape(chart, 'rect', { class: 'empty', x: x(at), y: TOP, width: step, height: y(0) - TOP });
    const bar = shape(chart, 'rect', { class: 'sold', x: x(at + 0.1), y: y(day.sold), width: step * 0.8, height: y(0) - y(day.sold) });
    shape(bar, 'title', {}, `${shortDate(day.date)}: sold ${number(day.sold)}${day.was_empty ? ', with an empty shelf' : ''}`);
  });
  shape(chart, 'polygon', { class: 'range', points: [...points('high'), ...points('low').reverse()].join(' ') });
  shape(chart, 'polyline', { class: 'expected', points: points('expected').join(' ') });
  shape(chart, 'polyline', { class: 'left', points: points('on_shelf').join(' ') });
  shape(chart, 'text', { x: LEFT, y: HEIGHT - 5 }, shortDate(past[0].date));
  shape(chart, 'text', { x: x(past.length), y: HEIGHT - 5, 'text-anchor': 'middle' }, 'today');
  shape(chart, 'text', { x: width, y: HEIGHT - 5, 'text-anchor': 'end' }, shortDate(days.at(-1).from));
}

function describe({ weeks: [week], past_error: error, known_days: known, is_stocked: isStocked }) {
  return `About ${number(Math.round(week.expected))} in the next seven days, and likely ${number(week.low)} to ${number(week.high)}.`
    + (error === null ? '' : ` The last weeks' forecasts were off by ${Math.round(100 * error)}%.`)
    + (!isStocked ? ' It has sold too little to be stocked.' : known < LITTLE_DAYS ? ` Brim knows only ${count(known, 'day')} of its sales, and buys with caution.` : '');
}

/** A forecast is costly and changes slowly, so it is asked for more rarely than the rest of the page. */
export class ForecastView {
  constructor(changed) {
    byId('forecast-item').onchange = () => {
      this.asked = '';
      changed();
    };
  }

  async show(id, search, isOutrun) {
    const asked = JSON.stringify([id, search]), choice = byId('forecast-item');
    if (asked === this.asked && Date.now() - this.askedAt < REFRESH_MILLIS) return;
    const { items } = await get('forecast', { ...id, search, weeks: 1, limit: 50 });
    const names = items.map(own => own.item), item = names.includes(choice.value) ? choice.value : names[0];
    const one = item === undefined ? null : (await get('forecast', { ...id, item })).items[0];
    if (isOutrun()) return;
    [this.asked, this.askedAt] = [asked, Date.now()];
    byId('forecast-section').hidden = !one;
    if (!one) return;
    if (JSON.stringify(names) !== JSON.stringify([...choice.options].map(option => option.value))) {
      choice.replaceChildren();
      names.forEach(name => add(choice, 'option', { value: name }, name));
    }
    choice.value = item;
    say(byId('forecast-sum'), describe(one));
    draw(one);
  }
}
