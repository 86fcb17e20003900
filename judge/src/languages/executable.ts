import { boxLimits, type RunLimits } from '../sandbox/limits.ts';
import type { BoxRequest, Mount } from '../sandbox/protocol.ts';
import type { Build, Language } from './language.ts';

export const ENVIRONMENT = { PATH: '/usr/local/bin:/usr/bin:/bin', HOME: '/tmp', LANG: 'C.UTF-8' };

/** A compiled program, ready for any number of runs. */
export class Executable {
  readonly language: Language;
  readonly build: Build;
  /** The host's folder that the program sees as `/program`. */
  readonly folder: string;
  /** The same only for the same files. */
  readonly generation: string;
  /** Marks the files as in use. Throws if they have left the cache, since a run that failed then proves nothing. */
  readonly confirm: () => void;
  private readonly mounts: Mount[];
  private readonly commands = new Map<number, string[]>();

  constructor(parts: Pick<Executable, 'language' | 'build' | 'folder' | 'generation' | 'confirm'>, toolchain: Mount[]) {
    this.language = parts.language;
    this.build = parts.build;
    this.folder = parts.folder;
    this.generation = parts.generation;
    this.confirm = parts.confirm;
    this.mounts = [...toolchain, [parts.folder, '/program']];
  }

  /** The limit, and what the runtime is allowed on top of it. */
  memoryMiB(limitMiB: number): number {
    return limitMiB + (this.language.allowanceMiB?.(limitMiB) ?? 0);
  }

  /** A request to run it, to which the caller adds its input. */
  request(limits: RunLimits, args: string[] = [], mounts: Mount[] = []): BoxRequest {
    const { memoryMiB, outputMiB } = limits;
    const command = this.commands.get(memoryMiB) ?? this.language.run(this.build, memoryMiB);
    this.commands.set(memoryMiB, command);
    return {
      command: [...command, ...args],
      environment: { ...ENVIRONMENT, ...this.language.environment?.(memoryMiB) },
      limits: boxLimits({ ...limits, memoryMiB: this.memoryMiB(memoryMiB) }),
      mounts: [...this.mounts, ...mounts],
      viewKey: mounts.length === 0 ? `${this.generation}:${outputMiB}` : undefined,
    };
  }
}
