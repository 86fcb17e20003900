import { printable } from '../local/table.ts';

const originals = new WeakMap<object, string>();

/** Every text in the reply is made fit for a terminal here, so that no command can forget to. */
export function parseReply<Reply>(json: string): Reply {
  const reply = JSON.parse(json, (_, value: unknown) => (typeof value === 'string' ? printable(value) : value));
  if (reply instanceof Object) originals.set(reply, json);
  return reply;
}

/** Prints a reply with its texts as the server sent them, and with what a terminal would obey written as escapes. */
export function printJson(reply: object): void {
  const original = originals.get(reply);
  const json = JSON.stringify(original ? JSON.parse(original) : reply);
  console.log(printable(json, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`));
}
