import { escapeText } from '../html.ts';
import { each, macro } from '../macros.ts';
import type { Command, Commands, Reader } from '../reader.ts';
import { braced } from '../tokens.ts';
import { withTag } from './fonts.ts';

/** A label is what `\ref` shows, after the word that `\autoref` puts before it, if there is one: `Figure\t2`. */
function reference(show: (label: string) => string): Command {
  return (reader) => {
    reader.stream.take('*');
    const name = reader.name();
    const label = reader.labels.get(name);
    if (label === undefined) reader.findings.add('fault', `a reference to the unknown label ${name}`);
    reader.stream.insert([{ literal: show(label ?? '??') }]);
  };
}

function readAddress(reader: Reader): string {
  return reader.name().replace(/\\([#%&_~$])/g, '$1');
}

function link(reader: Reader, address: string): void {
  const absolute = address.startsWith('www.') ? `https://${address}` : address;
  withTag(`a href="${escapeText(absolute)}"`)(reader);
}

export const REFERENCES: Commands = {
  label: (reader) => reader.labels.set(reader.name(), reader.scope.label ?? ''),
  ...each(
    'ref subref nameref',
    reference((label) => label.replace(/^.*\t/, '')),
  ),
  ...each(
    'autoref cref Cref',
    reference((label) => label.replace('\t', '\u00a0')),
  ),
  eqref: macro('m', '(\\ref{#1})'),
  hyperref: macro('o m', '{#2}'),
  ...each('hyperlink hypertarget', macro('m m', '{#2}')),
  href: (reader) => link(reader, readAddress(reader)),
  url: (reader) => {
    const address = readAddress(reader);
    reader.stream.insert(braced([{ literal: address }]));
    link(reader, address);
  },
};
