import { startOf } from '../sandbox/content.ts';
import { boxLimits, MIB } from '../sandbox/limits.ts';
import type { BoxReport, BoxRequest, Mount } from '../sandbox/protocol.ts';
import { ENVIRONMENT } from './executable.ts';

export const COMPILER_MEMORY_MIB = 1024;
const DISK_MIB = 256;
const MESSAGE_BYTES = 16_384;

/** A compiler's run, whose `/tmp/out` ends up in the host's folder `exportTo`. */
export function compileRequest(command: string[], mounts: Mount[], exportTo: string, timeMs: number): BoxRequest {
  const limits = {
    ...boxLimits({ timeMs, memoryMiB: COMPILER_MEMORY_MIB, outputMiB: 1 }),
    cpuMs: timeMs,
    diskBytes: DISK_MIB * MIB,
    stackBytes: 64 * MIB,
    errorBytes: MESSAGE_BYTES,
    processes: 256,
  };
  return { command, environment: ENVIRONMENT, limits, mounts, folders: ['/tmp/out'], exportTo };
}

/** The compiler's words, capped, and the limit that it met if it met one. */
export function compilerMessage(report: BoxReport, timeMs: number): string {
  const words = Buffer.concat([startOf(report.output, MESSAGE_BYTES + 1), report.errors]);
  const slow = `The compiler took more than ${timeMs / 1000} s.`;
  const endings = {
    cpu: slow,
    wall: slow,
    memory: `The compiler used more than ${COMPILER_MEMORY_MIB} MiB of memory.`,
    output: 'The compiler printed too much.',
    judge: '',
    '': report.exitCode !== 0 && words.length === 0 ? 'The compiler failed, and gave no reason.' : '',
  };
  const cut = words.length > MESSAGE_BYTES || report.lastErrors.length > 0 ? '[The rest is left out.]' : '';
  const text = words.toString('utf8', 0, MESSAGE_BYTES).replaceAll('\0', '\ufffd').trimEnd();
  return [text, cut, endings[report.stopped]].filter(Boolean).join('\n');
}
