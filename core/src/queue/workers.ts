import { LANGUAGES, type LanguageInfo } from '@podium/judge';
import type { Core } from '../core.ts';

export interface WorkerInfo {
  id: string;
  host: string;
  slots: number;
  languages: string[];
}

export async function announceWorker(core: Core, { id, host, slots, languages }: WorkerInfo): Promise<void> {
  await core.db.$executeRaw`
    INSERT INTO "Worker" (id, host, slots, languages) VALUES (${id}, ${host}, ${slots}, ${languages})
    ON CONFLICT (id) DO UPDATE SET languages = excluded.languages, "seenAt" = now()`;
}

export async function retireWorker(core: Core, id: string): Promise<void> {
  await core.db.worker.deleteMany({ where: { id } });
}

/** Those heard from within one lease. */
export function liveWorkers(core: Core): Promise<(WorkerInfo & { startedAt: Date })[]> {
  return core.db.$queryRaw`
    SELECT id, host, slots, languages, "startedAt" FROM "Worker"
    WHERE "seenAt" > now() - ${core.settings.leaseMs}::int * interval '1 millisecond' ORDER BY "startedAt"`;
}

/**
 * The languages that a worker has, of those `allowed`. While no worker has reported any, all are taken, so that
 * a restart turns nobody away.
 */
export async function offeredLanguages(core: Core, allowed: string[] | null = null): Promise<LanguageInfo[]> {
  const workers = await core.db.worker.findMany({ select: { languages: true } });
  const installed = new Set(workers.flatMap(({ languages }) => languages));
  return LANGUAGES.filter(({ id }) => (installed.size === 0 || installed.has(id)) && (allowed?.includes(id) ?? true));
}
