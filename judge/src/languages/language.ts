import { dirname } from 'node:path';
import type { Mount } from '../sandbox/protocol.ts';

export interface Toolchain {
  /** The compiler or interpreter, as a program sees it. */
  executable: string;
  mounts: Mount[];
  version: string;
}

/** A program's files as they are given to the compiler. Paths are relative to `/program`. */
export interface Sources {
  files: Map<string, Buffer>;
  main: string;
}

export interface Build extends Sources {
  executable: string;
  /** The files in this language, `main` first, none of which a compiler could take for an option. */
  units: string[];
  flags: string[];
  /** Folders of the operator's, which the program sees where they are on the host. */
  libraries: string[];
}

/** What can be said of a language without looking at this machine. */
export interface LanguageInfo {
  id: string;
  name: string;
  /** The id of the language whose sources it takes, if it is a dialect or another implementation of that. */
  family?: string;
  /** A list of allowed languages admits it only by its own id, and not by its family's. */
  listedApart?: boolean;
  /** The operator keeps it from contestants. The jury's programs, and what was submitted before, still run. */
  isHidden?: boolean;
  /** With the dot. The first is the usual one. */
  extensions: string[];
  /** Prints the sum of two integers. The editor opens with it, and it is the toolchain's self-test. */
  starter: string;
  /** The editor's mode, from `apps/web/browser/syntax.ts` or `modes.ts`. With none, a source is shown as plain text. */
  syntax?: string;
  /** What starts a comment that runs to the end of the line. */
  lineComment?: string;
  /** The ICPC package format's codes for it, besides its id. The first is the one that is written. */
  icpcCodes?: string[];
}

/** All that Podium knows of one language. */
export interface Language extends LanguageInfo {
  /** Few write in it, so forms list it after the others, and no start waits for its self-test. */
  isRare?: boolean;
  /** The options of the compiler, or of the interpreter if there is none, that an operator may change. */
  flags?: string[];
  /** Folders of the operator's that sources may import from. */
  libraries?: string[];
  /** Further folders of the host's that the operator says the toolchain needs. */
  folders?: string[];
  /** All that the operator has set that bears on compiling or running, as text for the keys of caches. */
  settings?: string;
  /** The variable that lists folders of libraries, for a toolchain that is not told of them in its commands. */
  libraryVariable?: string;
  /** The host's commands to look for, in order of preference, or the path of one that comes with Podium. */
  commands(): string[];
  /** What to install when it is missing. */
  install: string;
  /** Asks the command, which may be a version manager's shim, where the toolchain really is. */
  locate(command: string): Promise<Toolchain>;
  /** Renames or rewrites files before they are compiled. */
  adapt?(sources: Sources): Sources;
  /** Runs in `/program`, which is read-only. What it leaves in `/tmp/out` joins the sources there. */
  compile(build: Build): string[];
  run(build: Build, memoryMiB: number): string[];
  /** Whether a program needs its sources as it runs. */
  runsFromSource?: boolean;
  environment?(memoryMiB: number): Record<string, string>;
  /** Memory that the runtime may use beyond the limit. */
  allowanceMiB?(memoryMiB: number): number;
  /** What the runtime prints when it gives up for lack of memory. */
  outOfMemory?: RegExp;
  /** Files that speed the compiler up, made once in `/tmp/out` and then shown to it as `/warm`. */
  warmUp?: {
    command(executable: string, flags: string[]): string[];
    /** They are made in the background once a source matches. With no pattern, the first compile waits for them. */
    wantedBy?: RegExp;
  };
}

/** Where a compiler writes a native program, and where it then runs from. */
export const NATIVE = { output: '/tmp/out/program.bin', program: '/program/program.bin' };

/** The folders that hold a program's files, for a compiler's search path. */
export function foldersOf({ files }: Sources): string[] {
  return [...new Set(['.', ...[...files.keys()].map((path) => dirname(`./${path}`))])];
}

/** A shell script, with `args` as its `$1`, `$2` and so on. Nothing that a person supplied is ever in the script. */
export function shell(script: string, ...args: string[]): string[] {
  return ['/bin/sh', '-c', script, 'sh', ...args];
}
