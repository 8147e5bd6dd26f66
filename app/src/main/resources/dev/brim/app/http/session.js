// Who is at the desk, and the buttons that need somebody.
import { get, keepToken } from './api.js';
import { ask, field, tell } from './dialog.js';
import { button, quiet } from './parts.js';
import { byId, draw, h } from './view.js';
import { sentence } from './words.js';

let permit = null;

export const isKnown = () => permit !== null;

export async function lookAtPermit() {
  permit = await get('writer');
  const signOut = () => {
    keepToken('');
    lookAtPermit();
  };
  draw(byId('session'), !permit.writing ? h('span.quiet', { title: 'Start the service with --http-writers to work from this page.' }, 'Read-only')
    : permit.name ? [h('span', permit.name), button('Sign out', signOut)] : button('Sign in', () => signIn()));
  dispatchEvent(new Event('permit'));
}

function signIn(then) {
  ask({
    title: 'Sign in',
    action: 'Sign in',
    content: () => [quiet('Your name goes with what you approve and change. The token is forgotten when this tab closes.'),
      field('Your token', { name: 'token', type: 'password', required: true })],
    async submit({ token }) {
      keepToken(token);
      await lookAtPermit();
      if (!permit.name) return { faults: ['The service knows no such token.'] };
      setTimeout(then);
      return { isDone: true, messages: [`Signed in as ${permit.name}.`] };
    },
  });
}

/** Before anybody has signed in, any retailer may turn out to be theirs. */
export const mayWrite = retailer => Boolean(permit?.writing) && (!retailer || !permit.retailers || permit.retailers.includes(retailer));

/** A button that opens a form, for somebody who may write for a retailer. */
export function action(retailer, label, open, attributes) {
  const attempt = async () => {
    try {
      await open();
    } catch (error) {
      tell([`Warning: ${sentence(error.message)}`]);
    }
  };
  return mayWrite(retailer) && button(label, () => permit.name ? attempt() : signIn(attempt), attributes);
}
