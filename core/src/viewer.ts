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

export function requireUser(viewer: Viewer): Account {
  if (!viewer) throw new Refusal('unauthenticated', 'Log in first.');
  return viewer;
}

export function requireAdmin(viewer: Viewer): Account {
  const account = requireUser(viewer);
  if (!isAdmin(account)) throw new Refusal('forbidden', 'Only an admin can do that.');
  return account;
}
