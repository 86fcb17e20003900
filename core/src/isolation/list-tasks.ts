import { readFile } from 'node:fs/promises';
import type { ClassList } from '../accounts/class-list.ts';
import type { TeamList } from '../accounts/team-list.ts';
import type { UserList } from '../accounts/user-list.ts';

/** The tasks that read lists of people. */
export const LIST_TASKS = {
  async readUserList(path: string): Promise<UserList> {
    return (await import('../accounts/user-list.ts')).readUserList(await readFile(path));
  },

  async readClassList(path: string): Promise<ClassList> {
    return (await import('../accounts/class-list.ts')).readClassList(await readFile(path));
  },

  async readTeamList(path: string): Promise<TeamList> {
    return (await import('../accounts/team-list.ts')).readTeamList(await readFile(path));
  },
};
