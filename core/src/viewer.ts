import type { Role } from '@podium/prisma';
import { Refusal } from './refusal.ts';

export interface Account {
  id: number;
  name: string;
  role: Role;
}

/** Who is asking; null for a stranger. Every function of core that takes one does its own authorisation. */
export type Viewer = Account | null;

export function isAdmin(viewer: Viewer): boolean {
  return viewer?.role === 'admin';
}

/** A problem, a group or a contest. */
export interface Owned {
  ownerId: number | null;
}

/** Whether the viewer may make problems, groups and contests. Every admin may. */
export function isOrganiser(viewer: Viewer): boolean {
  return viewer?.role === 'organiser' || isAdmin(viewer);
}

/** Admins manage everything. An organiser manages what they own, for as long as they have the role. */
export function manages(viewer: Viewer, { ownerId }: Owned): boolean {
  return isAdmin(viewer) || (viewer?.role === 'organiser' && viewer.id === ownerId);
}

/** What an organiser manages, as a condition for a query. */
export function managedBy(organiser: Account): { ownerId?: number } {
  return isAdmin(organiser) ? {} : { ownerId: organiser.id };
}

export function requireUser(viewer: Viewer): Account {
  if (!viewer) throw new Refusal('unauthenticated', 'Log in first.');
  return viewer;
}

export function requireAdmin(viewer: Viewer): Account {
  const account = requireUser(viewer);
  if (!isAdmin(account)) throw new Refusal('forbidden', 'Only an admin can do that.');
  return account;
}

export function requireOrganiser(viewer: Viewer): Account {
  const account = requireUser(viewer);
  if (!isOrganiser(account)) throw new Refusal('forbidden', 'Only an admin or an organiser can do that.');
  return account;
}

export function requireManager(viewer: Viewer, thing: Owned): Account {
  const account = requireOrganiser(viewer);
  if (!manages(account, thing)) throw new Refusal('forbidden', 'Only its owner or an admin can do that.');
  return account;
}
