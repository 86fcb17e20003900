import { SetupError } from '@podium/judge';
import type { Core } from './core.ts';

/** Resolves if a submission could be taken now. That needs Postgres alone: a sweep fills the queue from it. */
export async function checkHealth(core: Core): Promise<void> {
  try {
    await core.db.$queryRaw`SELECT 1`;
  } catch (cause) {
    throw new SetupError('The database cannot be reached just now.', { cause });
  }
}
