import type { Person, Site } from '../site.ts';
import type { Canaries, Role } from './canaries.ts';
import type { Seeder } from './seeding.ts';

/** What goes on out of an outsider's sight. It runs after the rest has been seeded. */
export type Secret = () => Promise<void>;

/** What each part of the world is built with. */
export interface Scene {
  site: Site;
  seeder: Seeder;
  canaries: Canaries;
  entrant: Person;
  people: Record<Exclude<Role, 'stranger'>, Person>;
}
