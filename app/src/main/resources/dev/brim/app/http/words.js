// How figures, names and times are written.

const HOUR = 36e5, DAY = 864e5, YEAR = 365 * DAY;
const format = options => new Intl.DateTimeFormat(undefined, options).format;
const TIME = { hour: '2-digit', minute: '2-digit' }, DATE = { day: 'numeric', month: 'short' };
const nearMoment = format({ weekday: 'short', ...DATE, ...TIME }), farMoment = format({ ...DATE, year: 'numeric', ...TIME });
const nearDay = format(DATE), farDay = format({ ...DATE, year: 'numeric' }), minute = format(TIME);
const isNear = time => Math.abs(new Date(time) - Date.now()) < YEAR / 2;

export const clockTime = format({ ...TIME, second: '2-digit' });
export const money = (amount, currency = '') => amount === null ? '–'
  : Number(amount).toLocaleString('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 }) + (currency && `\u00a0${currency}`);
export const sentence = text => `${text[0].toUpperCase()}${text.slice(1)}${/[.?]$/.test(text) ? '' : '.'}`;
export const currencyIn = ({ currency }) => currency.value === 'none' ? '' : currency.value.toUpperCase();
export const number = n => n.toLocaleString('en');
export const count = (n, noun) => `${number(n)} ${noun}${n === 1 ? '' : 's'}`;
export const nameOf = ({ retailer, supplier }) => supplier ? `${retailer}, from ${supplier}` : retailer;
export const size = order => `${count(order.units, 'unit')} of ${count(order.line_count, 'item')}`;
export const moment = time => (isNear(time) ? nearMoment : farMoment)(new Date(time));
export const day = time => (isNear(time) ? nearDay : farDay)(new Date(time));

/** As exact as it must be to tell it from times so far off. */
export const rough = (time, apartMillis) => apartMillis < HOUR / 6 ? clockTime(new Date(time)) : apartMillis < DAY ? minute(new Date(time)) : day(time);

/** Such as "on Mar 14" or "at 16:30", seen from another time. */
export function onOrAt(time, from) {
  const apartMillis = Math.abs(Date.parse(time) - Date.parse(from));
  return day(time) === day(from) ? `at ${rough(time, apartMillis)}` : `on ${day(time)}`;
}

export function span(millis) {
  const units = [[YEAR, 'year'], [DAY, 'day'], [HOUR, 'hour'], [6e4, 'minute']];
  const [length, unit] = units.find(([own]) => millis >= 1.95 * own) ?? [1e3, 'second'];
  return count(Math.max(1, Math.round(millis / length)), unit);
}

export function wait(time, now) {
  const millis = Date.parse(time) - Date.parse(now);
  return millis < 500 ? 'now' : `in ${span(millis)}`;
}

export const ago = (time, now) => `${span(Date.parse(now) - Date.parse(time))} ago`;

/** A day of the calendar, such as 2026-03-09, which no zone moves. */
export const date = text => day(`${text}T12:00`);

/** A service's sentence, with its times in the reader's zone. */
export const local = text => text.replace(/\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z/g, moment);
