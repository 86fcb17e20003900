import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import { join, resolve } from 'node:path';
import {
  type BlobStore,
  builtInPackages,
  cacheFile,
  DirectoryStore,
  InputError,
  type Judge,
  openJudge,
  type ProblemPackage,
  readPackage,
  type Verdict,
} from '@podium/judge';
import { type Command, InvalidArgumentError } from 'commander';

export interface ProblemOptions {
  testlib?: string;
  binary?: boolean;
  jobs?: number;
}

/** What a command that needs no server works with. */
export interface Session {
  problem: ProblemPackage;
  store: BlobStore;
  judge: Judge;
}

function parseJobs(text: string): number {
  if (!/^[1-9]\d{0,2}$/.test(text)) throw new InvalidArgumentError('Give a number from 1 to 999.');
  return Number(text);
}

/** A command whose first argument is a problem. */
export function problemCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<problem>', 'a built-in slug, or the path of a package')
    .option('--testlib <file>', 'testlib.h, for a package that lacks it (or set PODIUM_TESTLIB)')
    .option('--binary', 'keep tests byte for byte, whatever their line endings or encoding')
    .option('-j, --jobs <count>', 'how many programs run at once', parseJobs);
}

/** A package here comes before a built-in one, but a mere folder of solutions named after a problem does not. */
async function locate(name: string): Promise<string> {
  const builtIn = await builtInPackages();
  const match = builtIn.find(({ slug }) => slug === name);
  if (match && !existsSync(join(name, 'problem.yaml'))) return match.path;
  if (existsSync(name)) return name;
  const slugs = builtIn.map(({ slug }) => slug).join(', ');
  throw new InputError(
    `There is no package at ${name}, nor a built-in problem of that name. The built-in ones: ${slugs}.`,
  );
}

/** 0 good, 1 judged and not accepted, 2 could not judge. */
export function exitStatusOf(verdict: Verdict): number {
  return verdict === 'AC' ? 0 : verdict === 'JE' ? 2 : 1;
}

export function warn(warnings: string[]): void {
  for (const warning of warnings) console.error(`Note: ${warning}`);
}

function endAsBySigpipe(): never {
  process.exit(128 + constants.signals.SIGPIPE);
}

/** A reader such as `head` may close the pipe: that ends the command, and is no fault. */
export function endWithReader(): void {
  process.stdout.off('error', endAsBySigpipe).on('error', endAsBySigpipe);
}

export async function withSession(
  name: string,
  options: ProblemOptions,
  use: (session: Session) => Promise<void>,
): Promise<void> {
  endWithReader();
  const testlibPath = options.testlib ? resolve(options.testlib) : undefined;
  const store = new DirectoryStore(cacheFile('local', 'blobs'));
  const problem = await readPackage(await locate(name), store, { binary: options.binary, testlibPath });
  const judge = await openJudge({ store, slots: options.jobs });
  try {
    await use({ problem, store, judge });
  } finally {
    await judge.close();
  }
}
