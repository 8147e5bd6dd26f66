// Shows the overview, or the book that the URL's fragment names, keeps it up to date, and says when it is not.
import { readiness } from './api.js';
import { BookPage } from './book.js';
import { byId, say } from './dom.js';
import { OverviewPage } from './overview.js';
import { clockTime, span } from './words.js';

const OLD_MILLIS = 30_000;
const overview = new OverviewPage(refresh), book = new BookPage(refresh);
let timer, round = 0, currentAt = null;

function chosen() {
  const fragment = new URLSearchParams(location.hash.slice(1));
  return fragment.get('retailer') ? { retailer: fragment.get('retailer'), supplier: fragment.get('supplier') ?? '' } : null;
}

function showStatus(trouble, ageMillis = 0) {
  const isShown = !byId('book').hidden || !byId('overview').hidden, cause = `${trouble?.[0].toUpperCase()}${trouble?.slice(1)}.`;
  if (!trouble) currentAt = Date.now() - ageMillis;
  document.body.classList.toggle('stale', Boolean(trouble));
  say(byId('status'), !trouble ? (ageMillis > OLD_MILLIS ? `With so many books, these figures are ${span(ageMillis)} old.` : '')
    : !isShown ? cause
      : `These figures are stale. ${cause} ${currentAt ? `They were last current at about ${clockTime(currentAt)}.` : ''}`);
}

async function refresh() {
  clearTimeout(timer);
  const own = ++round, isOutrun = () => own !== round, startedAt = Date.now(), id = chosen(), page = id ? book : overview;
  let ready = 'ok';
  try {
    ready = await readiness();
    const { status = 'ok', ageMillis } = await page.show(id, isOutrun) ?? {};
    if (!isOutrun()) showStatus([ready, status].find(word => word !== 'ok'), ageMillis);
  } catch (error) {
    if (!isOutrun()) showStatus(ready === 'ok' ? error.message : ready);
  }
  // A large answer is asked for less often, and a hidden tab asks for nothing.
  if (!isOutrun() && !document.hidden) timer = setTimeout(refresh, Math.max(page.refreshMillis, 2 * (Date.now() - startedAt)));
}

byId('find').oninput = () => { if (chosen()) location.hash = ''; else refresh(); };
byId('all').onclick = () => { byId('find').value = ''; };
addEventListener('hashchange', () => {
  byId('book').hidden = byId('overview').hidden = byId('empty').hidden = true;
  book.reset();
  refresh();
});
document.addEventListener('visibilitychange', refresh);
say(byId('zone'), `Times are in ${Intl.DateTimeFormat().resolvedOptions().timeZone}`);
refresh();
