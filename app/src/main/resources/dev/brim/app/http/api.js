// Calls to the service. A writer's token stays in this tab, and goes only with the calls that need it.

const TOKEN = 'brim-token';
const READ_MILLIS = 30_000, WRITE_MILLIS = 90_000, PULSE_MILLIS = 4000;

/** Without any user name and password in the page's own address, which fetch refuses. */
export const urlOf = (path, parameters = {}) => new URL(`api/v1/${path}?${new URLSearchParams(parameters)}`, location.origin + location.pathname).href;

async function call(url, options, millis) {
  try {
    const reply = await fetch(url, { ...options, signal: AbortSignal.timeout(millis) });
    return { status: reply.status, body: await reply.json() };
  } catch {
    throw new Error('Brim does not answer');
  }
}

function authorization() {
  const token = sessionStorage.getItem(TOKEN);
  return token ? { Authorization: `Bearer ${token}` } : {};
}

export const keepToken = token => token ? sessionStorage.setItem(TOKEN, token.replace(/[^!-~]/g, '')) : sessionStorage.removeItem(TOKEN);

export async function get(path, parameters) {
  const { status, body } = await call(urlOf(path, parameters), { headers: path === 'writer' ? authorization() : {} }, READ_MILLIS);
  if (status !== 200) throw Object.assign(new Error(body.error), { isUnknown: status === 404, isOurs: status < 500 });
  return body;
}

/** Null for what the service does not know. */
export const find = (path, parameters) => get(path, parameters).catch(error => error.isUnknown ? null : Promise.reject(error));

/** All the entries of a list that comes in pages. */
export async function getAll(path, parameters, list) {
  const all = [];
  for (let total = 1; all.length < total;) {
    const page = await get(path, { ...parameters, offset: all.length, limit: 1000 });
    all.push(...page[list]);
    total = page[list].length ? page.total : 0;
  }
  return all;
}

export async function post(command, body) {
  const headers = { 'Content-Type': 'application/json', ...authorization() };
  return (await call(urlOf(`commands/${command}`), { method: 'POST', headers, body: JSON.stringify(body) }, WRITE_MILLIS)).body;
}

/** "ok", or why the service cannot order just now. */
export const readiness = () => call(new URL('health/ready', location.origin + location.pathname), {}, PULSE_MILLIS).then(({ body }) => body.status, error => error.message);
