/** How unlike real writing a text is. This tells readings apart where a few letters are too few for statistics. */
import iconv from 'iconv-lite';
import type { CodePage } from './code-pages.ts';

const ACCENTED = '[\\p{sc=Latin}--\\p{ASCII}--[ªº]]';
const OTHER_ALPHABET = '[\\p{sc=Cyrillic}\\p{sc=Greek}\\p{sc=Hebrew}\\p{sc=Arabic}\\p{sc=Thai}]';
const EAST_ASIAN = '[\\p{sc=Han}\\p{sc=Hangul}\\p{sc=Hiragana}\\p{sc=Katakana}]';
const SIGN = '[[\\p{S}\\p{No}\\p{P}ªºµƒˆˇ]--\\p{ASCII}--[\\u3000-\\u30ff\\uff00-\\uffef]]';
const INNER_SIGN = `[${SIGN}--[‘’‚“”„«»–—…·¿¡°]]`;

/** Each pattern, and what each match of it costs. */
const ODDITIES = (
  [
    // Bytes that the code page does not use.
    ['[\\ufffd\\x80-\\x9f\\p{Co}]', 16],
    // Two alphabets in one word.
    [`\\p{sc=Latin}${OTHER_ALPHABET}|${OTHER_ALPHABET}\\p{sc=Latin}`, 7],
    // A letter of another alphabet with none of its kind beside it, as Italian's è would give.
    [`(?<=^ |\\n )${OTHER_ALPHABET}(?= \\n| $)`, 5],
    // East Asian text does touch Latin words, but seldom splits one.
    [`[A-Za-z]${EAST_ASIAN}(?=[A-Za-z])`, 4],
    [`[A-Za-z]${EAST_ASIAN}|${EAST_ASIAN}[A-Za-z]`, 5],
    // Chinese and Japanese have no spaces between words.
    ['\\p{sc=Han} (?=\\p{sc=Han})', 3],
    // Latin words are mostly ASCII.
    [`(?<![A-Za-z]|${ACCENTED})${ACCENTED}{2,}(?![A-Za-z]|${ACCENTED})`, 7],
    // A capital after a small letter.
    ['\\p{Ll}[\\p{Lu}--\\p{ASCII}]|[\\p{Ll}--\\p{ASCII}]\\p{Lu}', 8],
    ['\\p{Lu}[\\p{Lu}--\\p{ASCII}]\\p{Ll}|[\\p{Lu}--\\p{ASCII}]\\p{Lu}\\p{Ll}', 7],
    // Half-width katakana, a mark on no letter, and a letter that only ends words but is inside one.
    ['[\\uff61-\\uff9f]', 5],
    ['(?<![\\p{L}\\p{M}])\\p{M}|[ςךםןףץ]\\p{L}', 3],
  ] as const
).map(([pattern, cost]) => ({ pattern: new RegExp(pattern, 'gv'), cost }));

/** Signs that stick to a word or to each other. That is usual only in East Asian text, which has no spaces. */
const STUCK_SIGN = {
  pattern: new RegExp(
    `${INNER_SIGN}(?=\\p{L}|${SIGN})|(?<=\\p{L})${INNER_SIGN}|(?<=\\p{L})[${SIGN}--[’·–—]](?=\\p{L})`,
    'gv',
  ),
  cost: 7,
};

const UNCOMMON_COST = 7;
const ACCENTED_LETTERS = new RegExp(ACCENTED, 'gv');

/** The characters that are not in everyday use, or not of the one language that explains most of them. */
function countUncommon(text: string, { name, everyday, alphabets }: CodePage): number {
  if (everyday) {
    const characters =
      iconv
        .encode(text, name)
        .toString('latin1')
        .match(/[\x81-\xfe].?/gs) ?? [];
    return [...new Set(characters)].filter((bytes) => !everyday.test(bytes)).length;
  }
  if (!alphabets) return 0;
  const letters = [...new Set(text.match(ACCENTED_LETTERS))];
  const strangersTo = (alphabet: string): number =>
    letters.filter((letter) => !alphabet.includes(letter) && !alphabet.includes(letter.toLowerCase())).length;
  return Math.min(...alphabets.map(strangersTo));
}

export function oddness(text: string, page: CodePage): number {
  const oddities = page.everyday ? ODDITIES : [...ODDITIES, STUCK_SIGN];
  const costs = oddities.map(({ pattern, cost }) => cost * (text.match(pattern)?.length ?? 0));
  return costs.reduce((sum, cost) => sum + cost, UNCOMMON_COST * countUncommon(text, page));
}
