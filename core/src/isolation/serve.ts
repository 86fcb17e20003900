import { subscribe } from 'node:diagnostics_channel';
import { writeFile } from 'node:fs/promises';
import { serialize } from 'node:v8';
import { MAX_RESULT_BYTES, type Report, reportOfCrash, reportOfError, type TaskCall } from './messages.ts';

const HEARTBEAT_MS = 250;

/** Functions that take and return plain data. */
export type Tasks = Record<string, (...args: never[]) => Promise<unknown>>;

function report(message: Report): void {
  process.send?.(message);
}

async function perform(tasks: Tasks, { task, args }: TaskCall): Promise<Report> {
  const heartbeat = setInterval(report, HEARTBEAT_MS, { kind: 'alive' });
  try {
    const serialised = serialize(await tasks[task](...(args as never[])));
    if (serialised.length <= MAX_RESULT_BYTES) return { kind: 'result', serialised };
    return { kind: 'broken', reason: `it grows to more than ${MAX_RESULT_BYTES >> 20} MiB` };
  } catch (error) {
    return reportOfError(error);
  } finally {
    clearInterval(heartbeat);
  }
}

/** The child's side of a `TaskProcess`. */
export function serveTasks(tasks: Tasks): void {
  // If the machine runs out of memory, the kernel should choose this process before the server.
  writeFile('/proc/self/oom_score_adj', '1000').catch(() => {});
  subscribe('podium:file-opened', (path) => report({ kind: 'opened', path: String(path) }));
  process.on('uncaughtException', (error) => report(reportOfCrash(error)));
  process.on('message', async (call: TaskCall) => {
    const outcome = await perform(tasks, call);
    // A rejection that the task left unhandled is reported first, and so is not blamed on the next task.
    setImmediate(report, outcome);
  });
  report({ kind: 'alive' });
}
