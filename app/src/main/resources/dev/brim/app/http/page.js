// Chooses the book, which the URL's fragment remembers, and keeps the page up to date.
import { showCups } from './cups.js';
import { Pager, add, byId, follow, say } from './dom.js';
import { showFate, showNextOrder, showOrders } from './orders.js';
import { showTimeline } from './timeline.js';

const REFRESH_MILLIS = 500, BOOKS_MILLIS = 5000;
const cupPager = new Pager('cups-pager', 24, refresh), linePager = new Pager('next-pager', 12, refresh);
let timer, round = 0, booksListedAt = 0;

const keyOf = ({ retailer, supplier }) => new URLSearchParams({ retailer, supplier }).toString();
const nameOf = ({ retailer, supplier }) => supplier ? `${retailer}, from ${supplier}` : retailer;

function chosen() {
  const fragment = new URLSearchParams(location.hash.slice(1));
  return fragment.get('retailer') ? { retailer: fragment.get('retailer'), supplier: fragment.get('supplier') ?? '' } : null;
}

async function get(path, parameters) {
  // Without any user name and password in the page's own address, which fetch refuses.
  const url = new URL(`api/v1/${path}?${new URLSearchParams(parameters)}`, location.origin + location.pathname);
  const reply = await fetch(url).catch(() => { throw new Error('Brim does not answer. Trying again.'); });
  const body = await reply.json();
  if (!reply.ok) throw new Error(body.error);
  return body;
}

async function listBooks(isStale) {
  const search = byId('find').value, page = await get('retailers', { search, limit: 100 });
  if (isStale()) return;
  const books = page.retailers.flatMap(({ retailer, suppliers }) => suppliers.map(supplier => ({ retailer, supplier })));
  if (books.length && (!chosen() || (search && !books.some(book => keyOf(book) === keyOf(chosen()))))) location.replace(`#${keyOf(books[0])}`);
  const options = books.map(book => [keyOf(book), nameOf(book)]);
  if (chosen() && !options.some(([key]) => key === keyOf(chosen()))) options.unshift([keyOf(chosen()), nameOf(chosen())]);
  if (page.next) options.push(['', 'Search to find the others']);
  if (search && !books.length) options.push(['', 'No retailer has that in its name']);
  follow(byId('books'), options, String, ([value, name]) => Object.assign(add(byId('books'), 'option', { value }, name), { disabled: !value }));
  booksListedAt = Date.now();
}

function showTerms({ terms }) {
  follow(byId('terms'), Object.entries(terms), JSON.stringify, ([name, { value, source }]) => {
    const row = add(byId('terms'), 'tr');
    add(row, 'th', { scope: 'row' }, name.replaceAll('_', ' '));
    add(row, 'td', {}, value);
    add(row, 'td', {}, source);
    return row;
  });
}

async function showBook(id, isStale) {
  const search = byId('item').value;
  const [book, next, open, recent, terms] = await Promise.all([
    get('book', { ...id, search, offset: cupPager.offset, limit: cupPager.limit }),
    get('book/next-order', { ...id, offset: linePager.offset, limit: linePager.limit }),
    get('book/requests', { ...id, search, limit: 150 }),
    get('book/orders', { ...id, limit: 6 }),
    get('terms', { ...id, item: search }),
  ]);
  if (isStale()) return;
  byId('book').hidden = false;
  say(byId('title'), nameOf(id));
  document.title = `${nameOf(id)} · Brim`;
  if (byId('books').value !== keyOf(id)) byId('books').value = keyOf(id);
  showCups(book);
  cupPager.show(book.total);
  showNextOrder(next, book);
  linePager.show(next.order?.line_count ?? 0);
  showTimeline(book.now, open.requests, recent.orders, next.order);
  showOrders(recent);
  showTerms(terms);
}

async function refresh() {
  clearTimeout(timer);
  const own = ++round, isStale = () => own !== round, startedAt = Date.now();
  try {
    if (!chosen() || startedAt - booksListedAt > BOOKS_MILLIS) await listBooks(isStale);
    byId('empty').hidden = Boolean(chosen());
    if (chosen()) await showBook(chosen(), isStale);
    say(byId('status'), '');
  } catch (error) {
    if (!isStale()) say(byId('status'), error.message);
  }
  // A large book is asked for less often, and a hidden tab asks for nothing.
  if (!isStale() && !document.hidden) timer = setTimeout(refresh, Math.max(REFRESH_MILLIS, 2 * (Date.now() - startedAt)));
}

byId('find').oninput = () => { booksListedAt = 0; refresh(); };
byId('item').oninput = () => { cupPager.offset = 0; refresh(); };
byId('books').onchange = ({ target }) => { location.hash = target.value; };
byId('fate-form').onsubmit = event => {
  event.preventDefault();
  get('request', { retailer: chosen().retailer, id: byId('fate-id').value }).then(showFate, error => say(byId('fate'), error.message));
};
addEventListener('hashchange', () => { cupPager.offset = linePager.offset = 0; byId('fate').replaceChildren(); refresh(); });
document.addEventListener('visibilitychange', refresh);
refresh();
