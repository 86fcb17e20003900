import { compareNaturally } from '../archive/names.ts';
import type { TestRole } from '../model/test-set.ts';
import type { Pair } from './pair.ts';

export interface Arranged extends Pick<Pair, 'input' | 'answer'> {
  name: string;
  /** Null where the names do not say. */
  role: TestRole | null;
  group: string | null;
}

const SAMPLE_FOLDER = /^(samples?|examples?)$/i;
const SAMPLE_NAME = /(?<!\p{L})(samples?|examples?|dummy)(?!\p{L})/iu;
const ROLE_FOLDERS = ['open', 'provisional', 'final'] as const;
/** `2-3` is the third test of group 2, and so are `sub2_3` and `2_large_3`. */
const GROUPED_NAME = /^(\D*\d+)[-_](?:.*[-_])?\d+$/;

function isSample({ parts }: Pair): boolean {
  return parts.slice(0, -1).some((folder) => SAMPLE_FOLDER.test(folder)) || SAMPLE_NAME.test(parts.at(-1) ?? '');
}

function withoutCommonFolders(pairs: Pair[]): Pair[] {
  const [first] = pairs;
  let depth = 0;
  while (first && pairs.every(({ parts }) => parts.length > depth + 1 && parts[depth] === first.parts[depth])) depth++;
  return pairs.map((pair) => ({ ...pair, parts: pair.parts.slice(depth) }));
}

function compareParts(a: Pair, b: Pair): number {
  const at = a.parts.findIndex((part, index) => part !== b.parts[index]);
  return at < 0 ? a.parts.length - b.parts.length : compareNaturally(a.parts[at], b.parts[at] ?? '');
}

function roleOf({ parts }: Pair): TestRole | null {
  return ROLE_FOLDERS.find((role) => parts.length > 1 && parts[0].toLowerCase() === role) ?? null;
}

/** Groups need every test to name one, two of them at least, and one with more than one test. */
function findGroups(pairs: Pair[]): (string | null)[] {
  const byFolder = pairs.map((pair) => (pair.parts.length > 1 && !roleOf(pair) ? pair.parts[0] : null));
  const byName = pairs.map(({ parts }) => GROUPED_NAME.exec(parts.at(-1) ?? '')?.[1] ?? null);
  const isGrouping = (groups: (string | null)[]): boolean => {
    const { size } = new Set(groups);
    return !groups.includes(null) && size > 1 && size < groups.length;
  };
  return [byFolder, byName].find(isGrouping) ?? pairs.map(() => null);
}

/** Names the pairs, orders them naturally with the samples first, and finds their roles and groups. */
export function arrangePairs(pairs: Pair[]): Arranged[] {
  // Tests that are all called samples are simply the tests.
  const samples = new Set(pairs.every(isSample) ? [] : pairs.filter(isSample));
  const secret = withoutCommonFolders(pairs.filter((pair) => !samples.has(pair))).sort(compareParts);
  const groups = findGroups(secret);
  const nameOf = ({ parts }: Pair): string => parts.join('/') || '1';
  return [
    ...withoutCommonFolders([...samples])
      .sort(compareParts)
      .map(
        (pair): Arranged => ({
          input: pair.input,
          answer: pair.answer,
          name: `sample/${nameOf(pair)}`,
          role: 'sample',
          group: null,
        }),
      ),
    ...secret.map((pair, index) => ({
      input: pair.input,
      answer: pair.answer,
      name: nameOf(pair),
      role: roleOf(pair),
      group: groups[index],
    })),
  ];
}
