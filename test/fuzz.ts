import fc from 'fast-check';

/** `FUZZ_SEED` and `FUZZ_RUNS` make it a longer search. */
export function fuzzing(runs: number, runsInCi = runs * 10): { seed: number; numRuns: number } {
  const { FUZZ_SEED = 1, FUZZ_RUNS = process.env.CI ? runsInCi : runs } = process.env;
  return { seed: Number(FUZZ_SEED), numRuns: Number(FUZZ_RUNS) };
}

/** Values that readers forget: empty, huge, of the wrong type, or with a meaning to JavaScript or to a path. */
const AWKWARD = [
  ...['', ' ', '\n', '\t', '\r', '\0', '\ufeff', '\ud800', 'é', '图', '"', "'", '#', ':', ',', ';', '\\', '%', '$'],
  ...['0', '-1', '0.5', '1e-9', '1e400', '999999999', '99999999999999999999', 'NaN', 'inf', '.inf', '0x10', '%99d'],
  ...[
    'null',
    '~',
    'true',
    '[]',
    '{}',
    '[[]]',
    '[null]',
    '{a: b}',
    '""',
    '&a [*a]',
    '*a',
    '<<',
    '!!binary AA==',
    '2020-01-01',
  ],
  ...[
    '__proto__',
    'constructor',
    'toString',
    '.',
    '..',
    '/',
    '../x',
    '*',
    '{',
    '}',
    '(',
    '[',
    '<',
    '>',
    '&#0;',
    '<a/>',
  ],
];

/** A valid text, with a few of its words or marks replaced, repeated elsewhere or removed. */
export function mutations(text: string, most = 3): fc.Arbitrary<string> {
  const tokens = text.match(/[\\\w./-]+|\s+|./g) ?? [''];
  const places = tokens.flatMap((token, index) => (token.trim() ? [index] : []));
  const replacement = fc.oneof(fc.constantFrom(...AWKWARD), fc.constantFrom(...tokens));
  const edit = fc.noBias(fc.tuple(fc.constantFrom(0, ...places), replacement));
  return fc.array(edit, { minLength: 1, maxLength: most }).map((edits) => {
    const changed = new Map(edits);
    return tokens.map((token, index) => changed.get(index) ?? token).join('');
  });
}
