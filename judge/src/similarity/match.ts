export interface Match {
  /** The ids of the sources, the lower first. */
  sources: [number, number];
  /** Their authors' ids, the lower first. */
  authors: [number, number];
  similarity: number;
  /** The weight of what they share. */
  shared: number;
}

export function byLikelihood(a: Match, b: Match): number {
  const [[a0, a1], [b0, b1]] = [a.sources, b.sources];
  return b.similarity - a.similarity || b.shared - a.shared || a0 - b0 || a1 - b1;
}

export function keepLikelier(best: Map<string, Match>, key: string, match: Match): void {
  const known = best.get(key);
  if (!known || byLikelihood(match, known) < 0) best.set(key, match);
}
