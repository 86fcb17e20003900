/** From submitting C++ to its verdict, against compiling the same source by hand. */
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { execa } from 'execa';
import { JudgeResources, languageNamed } from '../judge/src/judging/resources.ts';
import { findToolchain } from '../judge/src/languages/toolchains.ts';
import { type Bare, sourceOf, withBare } from './bare.ts';
import { interleave, milliseconds, type Row, ratioRow } from './measure.ts';
import { Site } from './site.ts';

/** A server makes it in the background, when a source first includes it. */
async function precompileHeader(site: Site): Promise<void> {
  const cpp = languageNamed('cpp');
  const toolchain = await findToolchain(cpp);
  const resources = await JudgeResources.open({ store: site.core.blobs });
  await resources.warmUps.make(cpp, toolchain).finally(() => resources.close());
}

async function measure(site: Site, { folder }: Bare): Promise<Row[]> {
  await precompileHeader(site);
  await site.addSums('sum', 10);
  const source = sourceOf('typical.cpp');
  const byHand = (): Promise<number> =>
    milliseconds(() => execa('g++', ['-O2', '-xc++', '-', '-o', join(folder, 'typical')], { input: source }));
  const samples = await site.working(1, () =>
    interleave(5, {
      plain: byHand,
      fresh: () => site.judge('sum', 'cpp', `${source}// ${randomUUID()}\n`),
      again: () => site.judge('sum', 'cpp', source),
    }),
  );
  return [
    ratioRow('Submit to verdict, bits/stdc++.h, 10 tests / plain g++ -O2', samples.fresh, samples.plain, {
      atMost: 0.5,
    }),
    ratioRow('  a source that was compiled before / plain g++ -O2', samples.again, samples.plain),
  ];
}

export function suite(): Promise<Row[]> {
  return withBare((bare) => Site.use((site) => measure(site, bare)));
}
