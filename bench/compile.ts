/** From submitting C++ to its verdict, against compiling the same source by hand. */
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { examineMachine } from '@podium/judge';
import { execa } from 'execa';
import { type Bare, sourceOf, withBare } from './bare.ts';
import { interleave, milliseconds, type Row, ratioRow } from './measure.ts';
import { Site } from './site.ts';

async function measure(site: Site, { folder }: Bare): Promise<Row[]> {
  await site.addSums('sum', 10);
  const source = sourceOf('typical.cpp');
  const byHand = (...flags: string[]): Promise<number> =>
    milliseconds(() => execa('g++', ['-O2', ...flags, '-xc++', '-', '-o', join(folder, 'typical')], { input: source }));
  const samples = await site.working(1, () =>
    interleave(5, {
      plain: () => byHand(),
      fresh: () => site.judge('sum', 'cpp', `${source}// ${randomUUID()}\n`),
      again: () => site.judge('sum', 'cpp', source),
      sameStandard: () => byHand('-std=gnu++20'),
    }),
  );
  return [
    ratioRow('Submit to verdict, bits/stdc++.h, 10 tests / plain g++ -O2', samples.fresh, samples.plain, {
      atMost: 0.5,
    }),
    ratioRow('  / g++ -O2 -std=gnu++20, as the judge compiles', samples.fresh, samples.sameStandard),
    ratioRow('  a source that was compiled before / plain g++ -O2', samples.again, samples.plain),
  ];
}

export async function suite(): Promise<Row[]> {
  // This makes the precompiled header, which a server makes in the background.
  await examineMachine();
  return withBare((bare) => Site.use((site) => measure(site, bare)));
}
