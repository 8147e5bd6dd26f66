// Shows the view that the URL's fragment names, keeps it up to date, and says when it is not.
import { keepToken, readiness } from './api.js';
import { BookView } from './book.js';
import { tell } from './dialog.js';
import { ItemView } from './item.js';
import { present } from './links.js';
import { OrderView } from './order.js';
import { quiet, title } from './parts.js';
import { RequestView } from './request.js';
import { SearchView } from './search.js';
import { isKnown, lookAtPermit } from './session.js';
import { TodayView } from './today.js';
import { byId, draw, h } from './view.js';
import { clockTime, sentence } from './words.js';

const PULSE_MILLIS = 1500, LONGEST_REST_MILLIS = 5000, KEPT_VIEWS = 30;
const main = document.querySelector('main');

/** Each address keeps its view, with its filters, its figures and where it was scrolled to. */
const visits = new Map();
let visit, timer, round = 0, pulse = 'ok', trouble = null, currentAt = null;

function viewOf(address) {
  const View = address.search !== undefined ? SearchView : !address.retailer ? TodayView
    : address.order ? OrderView : address.request ? RequestView : address.item ? ItemView : BookView;
  return new View(address, () => {
    letShrink();
    refresh();
  }, render);
}

function showStatus() {
  const cause = pulse === 'ok' ? trouble : pulse;
  document.body.classList.toggle('stale', Boolean(cause));
  draw(byId('status'), cause && (!visit.data ? sentence(cause)
    : `These figures are stale. ${sentence(cause)}${currentAt ? ` They were last current at about ${clockTime(currentAt)}.` : ''}`));
}

const letShrink = () => main.querySelectorAll('section').forEach(section => { section.style.minHeight = ''; });

function render() {
  const { view, data, unknown } = visit;
  draw(main, unknown ? [title('Not found'), quiet(sentence(unknown))] : data ? view.render(data) : h('p.quiet.loading', 'Loading…'));
  document.title = [main.querySelector('h1')?.textContent, 'Brim'].filter(Boolean).join(' · ');
  // A section that comes and goes with the figures would move all that is under it.
  if (view.isRestless) main.querySelectorAll('section').forEach(section => { section.style.minHeight = `${section.offsetHeight}px`; });
}

async function refresh() {
  clearTimeout(timer);
  const own = ++round, startedAt = Date.now(), isFirst = !visit.data;
  try {
    const data = await visit.view.load();
    if (own !== round) return;
    Object.assign(visit, { data, unknown: null });
    trouble = data.status && data.status !== 'ok' ? data.status : null;
    if (!trouble && pulse === 'ok') currentAt = Date.now();
  } catch (error) {
    if (own !== round) return;
    [visit.unknown, trouble] = error.isOurs ? [error.message, null] : [null, error.message];
  }
  render();
  showStatus();
  if (isFirst && document.activeElement === document.body) main.querySelector('h1')?.focus({ preventScroll: true });
  // A large answer is asked for less often, and a hidden tab asks for nothing.
  if (!document.hidden) timer = setTimeout(refresh, Math.max(visit.view.refreshMillis, Math.min(LONGEST_REST_MILLIS, 2 * (Date.now() - startedAt))));
}

/** Apart from the figures, which may be slow to come even when all is well. */
async function takePulse() {
  if (!document.hidden) {
    const before = pulse;
    pulse = await readiness();
    if (pulse === 'ok' && before !== 'ok') refresh();
    if (!isKnown()) await lookAtPermit().catch(() => {});
    showStatus();
  }
  setTimeout(takePulse, PULSE_MILLIS);
}

function arrive() {
  const { token, ...address } = present(), key = new URLSearchParams(address).toString();
  if (token) {
    keepToken(token);
    history.replaceState(null, '', `#${key}`);
    lookAtPermit().catch(() => {});
  }
  if (visit) visit.top = scrollY;
  visit = visits.get(key) ?? { view: viewOf(address), top: 0 };
  visits.delete(key);
  visits.set(key, visit);
  if (visits.size > KEPT_VIEWS) visits.delete(visits.keys().next().value);
  if (document.activeElement !== byId('find')) byId('find').value = address.search ?? '';
  tell([]);
  main.replaceChildren();
  render();
  scrollTo(0, visit.top);
  refresh();
}

byId('search').onsubmit = event => {
  event.preventDefault();
  main.querySelector('a')?.focus();
};
byId('find').oninput = ({ target }) => {
  const address = `#${new URLSearchParams({ search: target.value })}`;
  if (present().search === undefined) location.hash = address;
  else location.replace(address);
};
history.scrollRestoration = 'manual';
addEventListener('hashchange', arrive);
addEventListener('permit', render);
// The stores show a commit a moment after the service has answered.
addEventListener('written', () => [100, 700].forEach(millis => setTimeout(refresh, millis)));
addEventListener('resize', () => {
  letShrink();
  render();
});
document.addEventListener('visibilitychange', refresh);
draw(byId('zone'), `Times are in ${Intl.DateTimeFormat().resolvedOptions().timeZone}.`);
arrive();
takePulse();
