import type { Stream } from './stream.ts';

/** Longer ones come first. */
const LIGATURES = Object.entries({
  '---': '—',
  '--': '–',
  '``': '“',
  "''": '”',
  '`': '‘',
  "'": '’',
  '<<': '«',
  '>>': '»',
  '!`': '¡',
  '?`': '¿',
});

/** With the shorthands of Russian and Ukrainian. */
const CYRILLIC_LIGATURES = [
  ...Object.entries({ '"---': '—', '"--~': '—', '"--*': '—', '"=': '-', '"~': '‑', '"`': '„', '"\'': '“', ',,': '„' }),
  ...LIGATURES,
];

/** What a character of prose is shown as, together with any that follow it and make one sign with it. */
export function readLigature(character: string, stream: Stream, isCyrillic: boolean): string {
  const matches = ([typed]: [string, string]): boolean =>
    typed[0] === character && stream.comesNext([...typed.slice(1)]);
  const [typed, shown] = (isCyrillic ? CYRILLIC_LIGATURES : LIGATURES).find(matches) ?? [' ', character];
  for (let taken = 1; taken < typed.length; taken++) stream.next();
  return shown;
}
