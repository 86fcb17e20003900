import type { Comparison, Dialect, Handouts, MatchedFiles, Source, Starter, Weights } from '@podium/judge/similarity';

/** The tasks that find similar sources. */
export const SIMILARITY_TASKS = {
  async fingerprintFiles(paths: string[], dialect: Dialect): Promise<Uint32Array[]> {
    const { fingerprintFile } = await import('@podium/judge/similarity');
    const fingerprints: Uint32Array[] = [];
    for (const path of paths) fingerprints.push(await fingerprintFile(path, dialect));
    return fingerprints;
  },

  async fingerprintStarter(handouts: Handouts, dialect: Dialect): Promise<Starter> {
    return (await import('@podium/judge/similarity')).fingerprintStarter(handouts, dialect);
  },

  async compareSources(sources: Source[], starter: Uint32Array, least: number): Promise<Comparison> {
    return (await import('@podium/judge/similarity')).compareSources(sources, starter, least);
  },

  async matchFiles(paths: string[], dialect: Dialect, weights: Weights): Promise<MatchedFiles> {
    return (await import('@podium/judge/similarity')).matchFiles(paths, dialect, weights);
  },
};
