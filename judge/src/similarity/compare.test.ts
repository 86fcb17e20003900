import { expect, test } from 'vitest';
import { disguised, madeFunctions, madeProgram, programOf } from '../../test/made-programs.ts';
import { withPlainLines } from '../text/decode.ts';
import { compareSources } from './compare.ts';
import { fingerprintsOf } from './fingerprints.ts';
import { byLikelihood } from './match.ts';
import { comparePair } from './parts.ts';
import { tokenise } from './tokens.ts';

const tokensOf = (text) => tokenise(withPlainLines(text), { syntax: 'cpp' });
const others = (count) => Array.from({ length: count }, (_, at) => madeProgram(100 + at));

async function compare(texts, least = 0.4) {
  const tokens = await Promise.all(texts.map(tokensOf));
  const sources = tokens.map((one, id) => ({ id, author: id, team: [id], fingerprints: fingerprintsOf(one) }));
  const { matches, weights } = compareSources(sources, new Uint32Array(), least);
  matches.sort(byLikelihood);
  return { matches, weights, tokens, pairs: matches.map(({ sources }) => sources.join()) };
}

test.each([0, 1, 4, 20])('a reordered and padded copy is the one pair beside %i other sources', async (count) => {
  const copy = programOf([...madeFunctions(1).reverse(), ...madeFunctions(2, 6)]);
  const { pairs, matches } = await compare([madeProgram(1), disguised(copy), ...others(count)]);
  expect(pairs).toEqual(['0,1']);
  expect(matches[0].similarity).toBeGreaterThan(0.85);
});

test.each([
  [3, 0],
  [3, 3],
  [4, 2],
])('%i pupils with one source are found beside %i others', async (ring, count) => {
  const { matches } = await compare([...Array(ring).fill(madeProgram(1)), ...others(count)]);
  expect(matches.map(({ similarity }) => similarity.toFixed(2))).toEqual(Array((ring * (ring - 1)) / 2).fill('1.00'));
});

test('a short program that two thirds of a class have copied is still found', async () => {
  const short = `int main() { int n, best = 0; cin >> n; vector<int> v(n); for (int &x : v) cin >> x;
    for (int i = 1; i < n; i++) { if (v[i] - v[i - 1] > best) best = v[i] - v[i - 1]; v[i] = min(v[i], v[i - 1]); }
    cout << best % 1000 << endl; }`;
  expect((await compare([...Array(11).fill(short), ...others(5)])).pairs).toHaveLength((11 * 10) / 2);
});

test('a long library that nearly everyone has makes no pair', async () => {
  const withLibrary = (seed) => programOf([...madeFunctions(1, 6), ...madeFunctions(seed, 2)]);
  expect((await compare([...[2, 2, 3, 4, 5, 6, 7].map(withLibrary), madeProgram(8)])).pairs).toEqual(['0,1']);
});

test('solutions too short to differ make no pair', async () => {
  const short = 'int main() { int n; cin >> n; cout << n * (n + 1) / 2; }';
  expect((await compare([short, short, '', madeProgram(1), madeProgram(1)])).pairs).toEqual(['3,4']);
});

test('in a large class, every member of a large ring is named, and a list’s figure is the pair’s own', async () => {
  const ring = Array.from({ length: 140 }, (_, at) => programOf([...madeFunctions(1), ...madeFunctions(1000 + at, 1)]));
  const { matches, tokens, weights } = await compare([...ring, ...others(260)]);
  expect(new Set(matches.flatMap(({ sources }) => sources))).toEqual(new Set(ring.keys()));
  expect(matches.length).toBeLessThanOrEqual(ring.length * 20);
  for (const { sources, similarity } of matches.filter((_, at) => at % 200 === 0)) {
    expect(comparePair(tokens[sources[0]], tokens[sources[1]], weights).similarity).toBeCloseTo(similarity, 9);
  }
});

test('parts follow functions that have moved, and keep starter code apart', async () => {
  const [one, two, given] = madeFunctions(1);
  const texts = [one + given + two, two + given + one];
  const weights = new Map(Array.from(fingerprintsOf(await tokensOf(given)), (fingerprint) => [fingerprint, 0]));
  const { parts, commonParts } = comparePair(await tokensOf(texts[0]), await tokensOf(texts[1]), weights);
  const marked = parts.map((part) => part.map(({ start, end }, side) => texts[side].slice(start, end)));
  const middleOf = (text) => text.split('\n').slice(2, -4).join('\n');
  const partsWith = (text) => [0, 1].map((side) => marked.findIndex((sides) => sides[side].includes(middleOf(text))));
  expect(partsWith(one)).toEqual([0, 0]);
  expect(partsWith(two)).toEqual([parts.length - 1, parts.length - 1]);
  expect(partsWith(given)).toEqual([-1, -1]);
  expect(commonParts.map(([{ start, end }]) => texts[0].slice(start, end)).join()).toContain(middleOf(given));
});
