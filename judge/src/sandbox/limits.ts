import type { BoxLimits } from './protocol.ts';

export const MIB = 1 << 20;

/** Thread stacks are this large too, and the kernel refuses a mapping that is larger than the machine's memory. */
const LARGEST_STACK_MIB = 1000;
const SCRATCH_MIB = 16;

export interface RunLimits {
  timeMs: number;
  memoryMiB: number;
  outputMiB: number;
}

/** The stack may take all of the memory. */
export function stackMiB(memoryMiB: number): number {
  return Math.min(Math.floor(memoryMiB), LARGEST_STACK_MIB);
}

/** A program is killed at 110% of its time limit, so that one just over it can be given a second run. */
export function boxLimits({ timeMs, memoryMiB, outputMiB }: RunLimits): BoxLimits {
  const wallMs = 2 * timeMs + 1000;
  return {
    cpuMs: (timeMs * 11) / 10,
    wallMs,
    deadlineMs: 10 * wallMs + 30_000,
    memoryBytes: memoryMiB * MIB,
    fileAllowanceBytes: 0,
    // Past the memory limit, so that endless recursion meets that first, in every mode.
    stackBytes: (stackMiB(memoryMiB) + 23) * MIB,
    diskBytes: (outputMiB + SCRATCH_MIB) * MIB,
    outputBytes: outputMiB * MIB,
    errorBytes: 8192,
    processes: 64,
  };
}
