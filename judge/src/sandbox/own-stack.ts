import type { BoxRequest } from './protocol.ts';

const LIBRARY = '/podium/own-stack.so';

/** Gives a program its whole stack although the judge's hard limit is lower. `library` is judge/sandbox/own-stack. */
export function withOwnStack(request: BoxRequest, library: string): BoxRequest {
  const { environment, mounts, limits } = request;
  return {
    ...request,
    environment: { ...environment, LD_PRELOAD: LIBRARY, PODIUM_STACK_BYTES: String(limits.stackBytes) },
    mounts: [...mounts, [library, LIBRARY]],
  };
}
