import { lex } from '../lex.ts';
import { each, macro } from '../macros.ts';
import type { Command, Commands } from '../reader.ts';
import { braced, isCommand, isSpace, type Token } from '../tokens.ts';

const PREFIXES = {
  nano: 'n',
  micro: 'µ',
  milli: 'm',
  centi: 'c',
  deci: 'd',
  kilo: 'k',
  mega: 'M',
  giga: 'G',
  kibi: 'Ki',
  mebi: 'Mi',
  gibi: 'Gi',
};
const NAMES = {
  ...each('metre meter m', 'm'),
  ...each('second s', 's'),
  ...each('litre liter', 'L'),
  ...each('celsius degreeCelsius', '°C'),
  ...{ km: 'km', cm: 'cm', mm: 'mm', kg: 'kg', kilogram: 'kg', gram: 'g', minute: 'min', hour: 'h', day: 'd' },
  ...{ hertz: 'Hz', newton: 'N', joule: 'J', watt: 'W', volt: 'V', ampere: 'A', ohm: 'Ω', kelvin: 'K', pascal: 'Pa' },
  ...{ degree: '°', radian: 'rad', percent: '%', byte: 'B', bit: 'bit', per: '/', squared: '²', cubed: '³' },
};
const SIGNS = new Map<string, string>(Object.entries({ ...PREFIXES, ...NAMES }));

/** Digits in threes from five on, and `1e9` as a power of ten. */
function typeset(typed: string): string {
  const [mantissa, exponent] = typed.replace(/\s|\\,/g, '').split(/e(?=[-+]?\d+$)/i);
  const digits = mantissa.replace(/(?<![.\d])\d{5,99}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, '\\,'));
  if (exponent === undefined) return digits;
  return `${digits === '' ? '' : `${digits}\\times`}10^{${exponent}}`;
}

const number: Command = (reader) => {
  reader.stream.optional();
  reader.stream.insert(['\\ensuremath', ...braced(lex(typeset(reader.name())))]);
};

const unit: Command = (reader) => {
  reader.stream.optional();
  const signOf = (token: Token): Token => {
    const sign = isCommand(token) ? SIGNS.get(token.slice(1)) : undefined;
    return sign === undefined ? token : { literal: sign };
  };
  const tokens = reader.expanded(reader.stream.argument()).filter((token) => !isSpace(token));
  const shown = tokens.flatMap((token) => (token === '^' ? ['\\textsuperscript'] : [signOf(token)]));
  reader.stream.insert(['\\text', ...braced(shown)]);
};

/** The commands of siunitx and numprint. */
export const UNITS: Commands = {
  ...each('num numprint', number),
  ...each('si unit', unit),
  ...each('SI qty', macro('o m m', '\\num{#2}\\,\\si{#3}')),
  ang: macro('o m', '\\ensuremath{#2^\\circ}'),
  ...each('nicefrac sfrac', macro('m m', '\\ensuremath{{}^{#1}\\!/_{\\!#2}}')),
};
