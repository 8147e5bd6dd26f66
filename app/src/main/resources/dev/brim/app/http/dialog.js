// Forms that write. Each keeps one id while it is open, so that sending it again is safe.
import { post } from './api.js';
import { button } from './parts.js';
import { byId, draw, h } from './view.js';
import { local, sentence } from './words.js';

const dialog = document.querySelector('dialog');
const newId = () => [...crypto.getRandomValues(new Uint8Array(10))].map(byte => byte.toString(16).padStart(2, '0')).join('');

export const lines = texts => texts.filter(Boolean).map(text => h('p', { class: text.startsWith('Warning') && 'trouble' }, local(text)));
export const field = (label, attributes, hint) => h('label.field', h('span', label), h('input', { autocomplete: 'off', ...attributes }), hint && h('small', hint));
export const tick = (label, attributes) => h('label.tick', h('input', { type: 'checkbox', ...attributes }), h('span', label));
export const choice = (label, attributes, options) => h('label.field', h('span', label), h('select', attributes, options.map(([value, text]) => h('option', { value }, text))));

/** For units. What is typed takes the place of the number that is there, and does not lengthen it. */
export const WHOLE = { type: 'number', inputmode: 'numeric', min: 0, max: 1e9, step: 1, onfocus: ({ target }) => target.select() };

/** A date from a form, as the moment at which that day begins, or at a time of that day. */
export const momentOf = (date, time = '00:00') => date ? new Date(`${date}T${time}`).toISOString() : null;

/** Says what has come of a form. It stays until it is closed, or the view changes. */
export function tell(texts) {
  draw(byId('told'), texts.length > 0 && [h('div', lines(texts)), button('Close', () => tell([]))]);
}

/** What the service has decided, as a form needs it. */
export async function send(command, body) {
  const { outcome, messages = [], refused = [], error } = await post(command, body);
  dispatchEvent(new CustomEvent('written', { detail: body.retailer ?? body.proposals?.[0].retailer }));
  const faults = refused.length ? refused.map(own => own.detail) : [error];
  return { isDone: outcome === 'done' || outcome === 'repeat', faults: faults.filter(Boolean).map(sentence), messages };
}

/**
 * Opens a form. content(values) describes its fields, and is asked again as they change. submit(values, id) gives what
 * send does; its messages, or else "done", are told afterwards.
 */
export function ask({ title, action, content, submit, done = 'Done.' }) {
  const id = newId();
  let [isBusy, result] = [false, null];
  const form = () => dialog.firstChild;
  const values = () => form() ? Object.fromEntries(new FormData(form())) : {};

  async function onsubmit(event) {
    event.preventDefault();
    if (isBusy) return;
    const given = values();
    [isBusy, result] = [true, null];
    show();
    try {
      result = await submit(given, id);
    } catch (error) {
      result = { faults: [`${sentence(error.message)} It is safe to try again.`] };
    }
    isBusy = false;
    const isOpen = dialog.open && form().drawn.key === id;
    if (isOpen && !result.isDone) return show();
    if (isOpen) dialog.close();
    tell([...(result.faults ?? []).map(fault => `Warning: ${fault}`), ...result.messages?.length ? result.messages : result.isDone ? [done] : []]);
  }

  function show() {
    const given = values();
    draw(dialog, h('form', { key: id, onsubmit, oninput: () => { result = null; show(); } },
      h('h2', { id: 'dialog-title' }, title),
      h('div.fields', content(given)),
      h('div.answer', { role: 'alert' }, h('div.trouble', lines(result?.faults ?? [])), lines(result?.messages ?? [])),
      h('div.actions', h('button.main', { 'aria-disabled': String(isBusy) }, isBusy ? 'Sending…' : action.call ? action(given) : action), button('Cancel', () => dialog.close()))));
  }

  dialog.replaceChildren();
  show();
  dialog.showModal();
  document.activeElement.select?.();
}
