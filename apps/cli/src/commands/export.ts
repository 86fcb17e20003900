import { createWriteStream, existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { exportNotes, exportPackage, InputError } from '@podium/judge';
import type { Command } from 'commander';
import { prepared } from '../local/prepared.ts';
import { type ProblemOptions, problemCommand, type Session, warn, withSession } from '../local/session.ts';

interface ExportOptions extends ProblemOptions {
  out?: string;
  force?: boolean;
}

async function exportProblem(session: Session, options: ExportOptions): Promise<void> {
  const path = options.out ?? `${session.problem.slug}.zip`;
  if (existsSync(path) && !options.force) throw new InputError(`${path} exists. Choose another --out, or add --force.`);
  const problem = { ...session.problem, testSet: await prepared(session) };
  const partial = `${path}.${process.pid}.partial`;
  try {
    await pipeline(exportPackage(problem, session.store), createWriteStream(partial));
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
  warn(exportNotes(problem));
  console.log(`Wrote ${path}`);
}

export function exportCommand(program: Command): void {
  problemCommand(program, 'export', 'write a problem, with all its tests, as an ICPC package')
    .option('--out <file>', 'the zip to write (default: SLUG.zip)')
    .option('--force', 'replace the file if it exists')
    .action((problem: string, options: ExportOptions) =>
      withSession(problem, options, (session) => exportProblem(session, options)),
    );
}
