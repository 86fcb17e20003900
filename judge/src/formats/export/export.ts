import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import type { Readable } from 'node:stream';
import { ZipFile } from 'yazl';
import type { BlobRef, BlobStore } from '../../files/blob-store.ts';
import type { ProblemPackage } from '../../model/package.ts';
import type { TestSet } from '../../model/test-set.ts';
import { withOriginalLimit } from '../../model/time-limit.ts';
import { groupsIn } from '../../scoring/groups.ts';
import { EXPORTED_EDITORIAL } from '../hints.ts';
import { PODIUM_YAML } from '../podium-yaml.ts';
import { addData, describeGroup, isPassFail } from './data.ts';
import { PackageFiles } from './files.ts';
import { addChecker, addJury } from './jury.ts';
import { describeTitles, statementFiles } from './statement.ts';
import { addTask, codeOfLanguage, icpcTypeOf } from './task.ts';

export type ExportedProblem = Omit<ProblemPackage, 'recipe' | 'warnings' | 'ignored'> & { testSet: TestSet };

/** So that one problem always gives the same bytes. */
const TIMESTAMP = new Date(2000, 0, 1);

/** The same for every export of one problem, as the format asks. */
function uuidOf(slug: string): string {
  const hex = createHash('sha256').update(`podium:${slug}`).digest('hex');
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-8${hex.slice(13, 16)}-8${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}

function describeProblem({ slug, title, source, statement, tags, testSet }: ExportedProblem): object {
  const { limits, checker, languages, task } = testSet;
  const type = icpcTypeOf(task);
  return {
    problem_format_version: '2025-09',
    name: describeTitles(title, statement).name,
    uuid: uuidOf(slug),
    source: source || undefined,
    keywords: tags?.length ? tags : undefined,
    type: [
      isPassFail(testSet) ? 'pass-fail' : 'scoring',
      ...(checker.kind === 'interactive' ? ['interactive'] : []),
      ...(type ? [type] : []),
    ],
    languages: languages ? [...new Set(languages.map(codeOfLanguage))] : undefined,
    limits: {
      time_limit: limits.timeMs / 1000,
      time_resolution: limits.timeMs % 1000 === 0 ? undefined : 0.001,
      memory: limits.memoryMiB,
      output: limits.outputMiB,
      code: Math.ceil(limits.sourceBytes / 1024),
      compilation_time: limits.compileTimeMs / 1000,
      validation_time: limits.juryTimeMs / 1000,
      validation_memory: limits.juryMemoryMiB,
      validation_passes: type && task?.kind === 'passes' ? task.passes : undefined,
    },
  };
}

function layOut(problem: ExportedProblem): PackageFiles {
  const testSet = withOriginalLimit(problem.testSet);
  const { scoring, io, root } = testSet;
  const files = new PackageFiles();
  files.addYaml('problem.yaml', describeProblem({ ...problem, testSet }));
  for (const [path, content] of statementFiles(problem.statement)) files.files.set(path, content);
  if (problem.editorial) files.files.set(EXPORTED_EDITORIAL, problem.editorial);
  const grader = groupsIn(root).find(({ grading }) => grading?.grader)?.grading?.grader;
  if (grader) files.addProgram('graders/grader', grader.program);
  if (scoring.objective === 'min') files.notes.add('The ICPC format cannot say that a lower score is better.');
  if (
    scoring.weight !== '1' ||
    (scoring.kind === 'challenge' && (scoring.onFailure === 'reject' || scoring.ranking === 'relative'))
  ) {
    files.notes.add('The weight, the ranking and the cost of a failed test are only in podium.yaml.');
  }
  if (testSet.limitFactors) files.notes.add('The limits of single languages are only in podium.yaml.');
  if (testSet.fitTimeLimit) files.notes.add('Other judges will not fit the time limit to their machines.');
  if (io && !io.standardStreams) files.notes.add('The ICPC format cannot say that solutions use files.');
  files.addYaml(PODIUM_YAML, {
    slug: problem.slug,
    ...describeTitles(problem.title, problem.statement).own,
    kind: scoring.kind,
    objective: scoring.objective,
    ranking: scoring.ranking,
    on_failure: scoring.onFailure,
    final_run: scoring.finalRunCountsAll ? 'all' : undefined,
    show_checker_messages: scoring.showsSecretMessages,
    weight: scoring.weight,
    negative_scores: scoring.negative,
    fit_time_limit: testSet.fitTimeLimit,
    source_bytes: testSet.limits.sourceBytes,
    binary: true,
    files: io
      ? { input: io.input ?? undefined, output: io.output ?? undefined, standard_streams: io.standardStreams }
      : undefined,
    joint_board: problem.jointBoard ?? undefined,
    languages: testSet.languages ?? undefined,
    limit_factors: testSet.limitFactors,
    ...addTask(files, testSet),
    ...addChecker(files, testSet.checker),
    ...addJury(files, testSet.jury),
    programs: files.programs,
    tests: addData(files, testSet),
    groups: describeGroup(root),
  });
  return files;
}

/** What a judge that does not read podium.yaml would get wrong about the exported problem. */
export function exportNotes(problem: ExportedProblem): string[] {
  return [...layOut(problem).notes];
}

/** A package in the ICPC 2025-09 format, with a podium.yaml that keeps every rule exactly. */
export function exportedFiles(problem: ExportedProblem): Map<string, string | BlobRef> {
  return layOut(problem).files;
}

export function exportPackage(problem: ExportedProblem, store: BlobStore): Readable {
  return zipFiles(exportedFiles(problem), store);
}

/** The zip is streamed. */
export function zipFiles(files: Map<string, string | BlobRef>, store: BlobStore): Readable {
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  let reading: Readable | undefined;
  zip.on('error', (error) => output.destroy(error));
  output.on('close', () => reading?.destroy());
  for (const [path, content] of files) {
    const options = { mtime: TIMESTAMP, mode: /\/(build|run)$/.test(path) ? 0o100755 : 0o100644 };
    if (typeof content === 'string') {
      zip.addBuffer(Buffer.from(content), path, options);
      continue;
    }
    zip.addReadStreamLazy(path, { ...options, size: content.size }, (provide) => {
      store.path(content).then(
        (file) => {
          if (output.destroyed) return;
          reading = createReadStream(file).on('error', (error) => output.destroy(error));
          provide(null, reading);
        },
        (error) => output.destroy(error),
      );
    });
  }
  zip.end();
  return output;
}
