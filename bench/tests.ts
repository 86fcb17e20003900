/** What one more test costs: the difference between a long and a short submission, through the whole server. */
import type { Checker } from '@podium/judge';
import { type Bare, sourceOf, withBare } from './bare.ts';
import { interleave, type Row, ratioRow } from './measure.ts';
import { Site } from './site.ts';

const [FEW, MANY] = [10, 800];

const CHECKER = `import { runChecker } from 'podium/kit';
runChecker(({ input, output }) => {
  const sum: number = input.int() + input.int();
  if (output.int() !== sum) output.reject('that is not the sum');
  return {};
});`;

async function measure(site: Site, bare: Bare): Promise<Row[]> {
  const program = {
    language: 'typescript',
    main: 'checker.ts',
    files: { 'checker.ts': await site.core.blobs.put(CHECKER) },
  };
  const checker: Checker = { kind: 'programs', checkers: [{ program, convention: 'podium', scale: 'raw' }] };
  for (const count of [FEW, MANY]) {
    await site.addSums(`tokens-${count}`, count);
    await site.addSums(`checked-${count}`, count, checker);
  }
  const time = (slug: string): Promise<number> => site.judge(slug, 'c', sourceOf('sum.c'));
  const further = async (name: string): Promise<number> =>
    ((await time(`${name}-${MANY}`)) - (await time(`${name}-${FEW}`))) / (MANY - FEW);
  const samples = await site.working(1, () =>
    interleave(5, { tokens: () => further('tokens'), bare: () => bare.time(500), checked: () => further('checked') }),
  );
  return [
    ratioRow('Each further test through the server, one slot / bare', samples.tokens, samples.bare, { atMost: 3 }),
    ratioRow('The same with a TypeScript checker / bare', samples.checked, samples.bare, { atMost: 5 }),
  ];
}

export function suite(): Promise<Row[]> {
  return withBare((bare) => Site.use((site) => measure(site, bare)));
}
