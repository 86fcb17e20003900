import { readFile } from 'node:fs/promises';
import type { UserList } from '../accounts/user-list.ts';

/** The tasks that read lists of people. */
export const LIST_TASKS = {
  async readUserList(path: string): Promise<UserList> {
    return (await import('../accounts/user-list.ts')).readUserList(await readFile(path));
  },
};
