// Sends a file as its command would. It is first checked, and goes only once its preview has been seen.
import { ask, choice, field, send } from './dialog.js';

const KINDS = [['demand', 'Demand or sales'], ['history', 'Past sales, to forecast from'], ['receipts', 'Receipts'], ['count', 'A count of the shelf'],
  ['adjustments', 'Returns and waste'], ['terms', 'Terms or prices'], ['events', 'Events']];

const contentOf = file => new Promise((resolve, reject) => {
  const reader = Object.assign(new FileReader(), { onload: () => resolve(reader.result.replace(/^data:.*?(,|$)/, '')), onerror: () => reject(reader.error) });
  reader.readAsDataURL(file);
});

/** As they are typed at a terminal, such as --column 'item=Our SKU' --fill-down. */
function flagsOf(text) {
  const flags = [];
  for (const [word] of text.matchAll(/(?:[^\s'"]|'[^']*'|"[^"]*")+/g)) {
    const plain = word.replace(/'([^']*)'|"([^"]*)"/g, '$1$2');
    flags.push(word.startsWith('--') || !flags.length ? plain : `${flags.pop()}=${plain}`);
  }
  return flags;
}

export function upload() {
  let checked = null;
  const keyOf = ({ kind, file, flags }) => JSON.stringify([kind, flags, file?.name, file?.size, file?.lastModified]);
  ask({
    title: 'Upload a file',
    action: values => keyOf(values) === checked ? 'Send it' : 'Check it',
    content: () => [
      choice('It holds', { name: 'kind' }, KINDS),
      field('File', { name: 'file', type: 'file', required: true }, 'CSV or a workbook, of up to 3 MB. Terms and events are added to those that there are.'),
      field('How to read it', { name: 'flags' }, 'Mostly not needed. Flags as for the command, such as --timezone Europe/Berlin or --column item=SKU.'),
    ],
    async submit(values, id) {
      const { kind, file, flags } = values, preview = keyOf(values) !== checked;
      const result = await send('file', { id, kind, name: file.name, content: await contentOf(file), flags: flagsOf(flags), preview });
      checked = result.faults.length ? null : keyOf(values);
      return result;
    },
  });
}
