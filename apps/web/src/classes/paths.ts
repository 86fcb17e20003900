import { type AssignmentPath, slugField } from '@podium/core';
import { byName, bySlug } from '../http/index.ts';

export const byAssignment = bySlug.extend({ assignment: slugField });
export const byPupil = byAssignment.extend(byName.shape);
export const byProblem = byAssignment.extend({ problem: slugField });

export function managePath(slug: string): string {
  return `/admin/groups/${slug}`;
}

export function assignmentPath({ slug, assignment }: AssignmentPath): string {
  return `${managePath(slug)}/assignments/${assignment}`;
}
