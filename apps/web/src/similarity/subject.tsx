/** What the pages of a contest's comparison and of a problem's have in common. */
import {
  type Core,
  getManagedContest,
  getProblemSummary,
  idField,
  type SimilaritySubject,
  type Viewer,
} from '@podium/core';
import type { ComponentChildren, VNode } from 'preact';
import { ContestLayout } from '../contests/contest-layout.tsx';
import { bySlug } from '../http/index.ts';
import { Notice, ProblemLayout } from '../ui/index.ts';

export type Kind = SimilaritySubject['kind'];

export const byPair = bySlug.extend({ a: idField, b: idField });

export function listPath({ kind, slug }: SimilaritySubject): string {
  return `/admin/${kind}s/${slug}/similarity`;
}

/** Rounded down, so that only a whole match is 100%. */
export function formatSimilarity(similarity: number): string {
  return `${Math.floor(Math.round(similarity * 1000) / 10)}%`;
}

export function Caution(): VNode {
  return (
    <Notice>
      This is a lead for a person, never a verdict. Honest solutions can be alike, and a well-disguised copy can be
      missed. Read both sources, and ask their authors.
    </Notice>
  );
}

/** The content, under the heading and the tabs of its contest or problem. */
export async function inLayout(
  core: Core,
  viewer: Viewer,
  { kind, slug }: SimilaritySubject,
  content: ComponentChildren,
): Promise<VNode> {
  const props = { part: 'Similar sources', children: content };
  if (kind === 'contest') return <ContestLayout contest={await getManagedContest(core, viewer, slug)} {...props} />;
  return <ProblemLayout problem={await getProblemSummary(core, viewer, slug)} {...props} />;
}
