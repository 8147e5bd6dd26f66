// Calls to the service.

async function call(path) {
  // Without any user name and password in the page's own address, which fetch refuses.
  const url = new URL(path, location.origin + location.pathname);
  try {
    const reply = await fetch(url, { signal: AbortSignal.timeout(30_000) });
    return { isOk: reply.ok, body: await reply.json() };
  } catch {
    throw new Error('Brim does not answer');
  }
}

export async function get(path, parameters) {
  const { isOk, body } = await call(`api/v1/${path}?${new URLSearchParams(parameters)}`);
  if (!isOk) throw new Error(body.error);
  return body;
}

/** "ok", or why the service cannot order just now. */
export const readiness = async () => (await call('health/ready')).body.status;
