import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { SetupError } from '@podium/judge';
import type { Service } from './keep-running.ts';

export type Role = 'web' | 'worker';

/** What a role says to its supervisor, once: that it has started, or why it cannot. */
export interface RoleMessage {
  failure?: string;
}

/**
 * Runs `podium ROLE` as a child, and resolves when it has started. The kernel kills it if this process dies;
 * Ctrl-C does not reach it, so that the supervisor can stop things in order.
 */
export async function startRole(role: Role, env: NodeJS.ProcessEnv): Promise<Service> {
  const command = [process.execPath, ...process.execArgv, process.argv[1], role];
  const child = spawn('setpriv', ['--pdeathsig', 'KILL', ...command], {
    env,
    detached: true,
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
  });
  const ended = once(child, 'close').then(([status, signal]) => `it ended with ${signal ?? `status ${status}`}`);
  const { failure }: RoleMessage = await Promise.race([
    once(child, 'message').then(([message]) => message),
    ended.then((reason) => ({ failure: `The ${role} process could not start: ${reason}.` })),
  ]);
  if (failure) throw new SetupError(failure);
  return {
    ended,
    async stop(): Promise<void> {
      child.kill('SIGTERM');
      await ended;
    },
  };
}
