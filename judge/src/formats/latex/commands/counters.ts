import { fromTable } from '../macros.ts';
import type { Commands, Reader } from '../reader.ts';

const NUMERALS = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});

function roman(number: number): string {
  if (number > 3999) return String(number);
  const [numeral, value] = NUMERALS.find(([, least]) => least <= number) ?? [];
  return value ? numeral + roman(number - value) : '';
}

function letter(number: number): string {
  return 'abcdefghijklmnopqrstuvwxyz'[number - 1] ?? String(number);
}

export const NUMBER_STYLES = {
  arabic: (number: number): string => String(number),
  alph: letter,
  Alph: (number: number): string => letter(number).toUpperCase(),
  roman,
  Roman: (number: number): string => roman(number).toUpperCase(),
};

/** Adds one to a counter, and gives its new value. */
export function step({ counters }: Reader, name: string, by = 1): number {
  const value = (counters.get(name) ?? 0) + by;
  counters.set(name, value);
  return value;
}

/** Digits, a macro that holds them, or the `\value` of a counter. */
export function readNumber(reader: Reader): number {
  const { stream } = reader;
  stream.skipSpaces();
  const first = reader.next() ?? '';
  if (first === '\\value') return reader.counters.get(reader.name()) ?? 0;
  stream.insert([first]);
  const digits = stream.takeMatch(/^-?\d+ ?/);
  if (digits === undefined) reader.findings.add('unknown', `a number that starts with ${first}`);
  return Number(digits ?? 0);
}

function numberArgument(reader: Reader): number {
  return reader.stream.within(reader.stream.argument(), () => readNumber(reader));
}

export const COUNTERS: Commands = {
  ...fromTable(NUMBER_STYLES, (style) => (reader: Reader) => {
    reader.stream.insert([...style(reader.counters.get(reader.name()) ?? 0)]);
  }),
  newcounter: (reader) => {
    const name = reader.name();
    reader.stream.optional();
    reader.scopes.define(`\\the${name}`, { parameters: [], body: ['\\arabic', '{', ...name, '}'] }, true);
  },
  setcounter: (reader) => reader.counters.set(reader.name(), numberArgument(reader)),
  addtocounter: (reader) => step(reader, reader.name(), numberArgument(reader)),
  stepcounter: (reader) => step(reader, reader.name()),
  refstepcounter: (reader) => reader.scopes.set({ label: String(step(reader, reader.name())) }),
};
