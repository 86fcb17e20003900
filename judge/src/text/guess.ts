import { createRequire } from 'node:module';
import { CODE_PAGES, type CodePage, decodeAs } from './code-pages.ts';
import { oddness } from './oddness.ts';

const require = createRequire(import.meta.url);

const WORD_LETTERS = 20;
/** More adds nothing but time. */
const SAMPLE_BYTES = 2048;
const SAMPLED_PHRASES = 1000;
/** The second byte of a character may look like ASCII, and GB18030 has digits inside some. */
const CHARACTER = /[\x81-\xfe]\d[\x81-\xfe]\d|[\x80-\xff](?:[\x40-\x7e]| (?=[\x80-\xff]))?/;
/** Characters beyond ASCII, with the letters around them, though not the n of \n. */
const PHRASE = new RegExp(
  `(?:(?<!\\\\)[A-Za-z]){0,${WORD_LETTERS}}(?:(?:${CHARACTER.source})[A-Za-z]{0,${WORD_LETTERS}}){1,200}`,
  'g',
);

// Scores are roughly natural logarithms of odds. The weights were fitted to words and lines of gettext catalogues.
const DETECTOR_WEIGHT = 2;
const LEAST_CONFIDENCE = 0.002;
const EXPECTED_WEIGHT = 24;
const SURE_ODDNESS = 2;
const SURE_MARGIN = 8;

export interface Guess {
  encoding: string;
  /** Whether every code page that reads the bytes otherwise is far less likely. */
  sure: boolean;
}

interface Reading {
  page: CodePage;
  text: string;
  odd: number;
  score: number;
}

/** Only the words that are not ASCII, since the code or the keys around them would pass for English. */
function sampleOf(bytes: Buffer): Buffer {
  const text = bytes.toString('latin1');
  const start = Math.max(0, text.search(/[\x80-\xff]/) - WORD_LETTERS);
  const phrases = new Set<string>();
  let size = 0;
  for (const [found] of text.slice(start).matchAll(PHRASE).take(SAMPLED_PHRASES)) {
    // A line drawn with one character says little.
    const phrase = found.replace(/(..)\1{2,}/g, '$1');
    if (!phrases.has(phrase)) size += phrase.length;
    phrases.add(phrase);
    if (size > SAMPLE_BYTES) break;
  }
  return Buffer.from(` ${[...phrases].join(' \n ')} `, 'latin1');
}

function confidencesIn(sample: Buffer): Map<string | null, number> {
  // Its models are large, and most processes never need them.
  const { chardet }: typeof import('jschardet') = require('jschardet');
  const includeEncodings = CODE_PAGES.map(({ model }) => model);
  const results = chardet.detectAll(sample, { includeEncodings, ignoreThreshold: true, compatNames: false });
  return new Map(results.map(({ encoding, confidence }) => [encoding, confidence]));
}

export function shareExpected(text: string, expected: ReadonlySet<string>): number {
  const characters = [...new Set(text.match(/\P{ASCII}/gu))];
  return characters.filter((character) => expected.has(character)).length / Math.max(characters.length, 1);
}

/** Latin code pages differ in a few letters only, so a rival among them must be ruled out by its letters too. */
function isSure(best: Reading, others: Reading[], weight: number): boolean {
  const isBeaten = ({ page, text, odd, score }: Reading): boolean =>
    text === best.text || (score <= best.score - SURE_MARGIN && (!page.alphabets || odd > 0));
  return best.odd <= (best.page.alphabets ? 0 : SURE_ODDNESS * weight) && others.every(isBeaten);
}

/** The likeliest code page of bytes that are not Unicode. `expected` has characters that the text may well hold. */
export function guessEncoding(bytes: Buffer, expected: ReadonlySet<string> = new Set(), pages = CODE_PAGES): Guess {
  const sample = sampleOf(bytes);
  const confidences = confidencesIn(sample);
  // A confidence is an average over the sample, so a longer one makes it count for more.
  const weight = DETECTOR_WEIGHT * Math.max(1, Math.sqrt(sample.filter((byte) => byte > 0x7f).length / 3));
  const readings = pages.map((page): Reading => {
    const text = decodeAs(sample, page.name);
    const detected = weight * Math.log((confidences.get(page.model) ?? 0) + LEAST_CONFIDENCE);
    const odd = oddness(text, page);
    const score = detected + EXPECTED_WEIGHT * shareExpected(text, expected) - odd - page.rarity;
    return { page, text, odd, score };
  });
  const [best, ...others] = readings.sort((a, b) => b.score - a.score);
  return { encoding: best.page.name, sure: isSure(best, others, weight) };
}
