import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import type { BestOutputsView, SubmissionView } from '@podium/core';
import { InputError, OUTPUTS } from '@podium/judge';
import type { Command } from 'commander';
import { connect, route } from '../client/api.ts';
import { type FilePart, multipart } from '../client/multipart.ts';
import { printJson } from '../client/replies.ts';
import { SubmissionReport } from '../client/submission-report.ts';
import { patienceOption, patiently, type WaitOptions, watch } from '../client/waiting.ts';
import { openFile } from '../local/files.ts';
import { isSource, outputFiles } from '../local/outputs.ts';
import { exitStatusOf } from '../local/session.ts';

/** Far past any site's limit: it only keeps a wrong file out of memory. */
const MAX_SOURCE_BYTES = 2 ** 26;

interface SubmitOptions extends WaitOptions {
  json?: boolean;
  language?: string;
  contest?: string;
  test?: string;
  binary?: boolean;
  wait: boolean;
}

/** Read once, so that a repeated request sends the same bytes even if the file is saved again. */
async function readSource(path: string): Promise<FilePart> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of await openFile(path)) {
    size += chunk.length;
    if (size > MAX_SOURCE_BYTES) throw new InputError(`${path} is too large to be a source file.`);
    chunks.push(chunk);
  }
  return { name: basename(path), size, content: () => chunks };
}

async function readOutputs(paths: string[]): Promise<FilePart[]> {
  return (await outputFiles(paths)).map(({ name, path, size }) => ({
    name,
    size,
    content: () => createReadStream(path),
  }));
}

async function submit(problem: string, paths: string[], options: SubmitOptions): Promise<void> {
  const { language, contest, test, binary } = options;
  const files = isSource(paths, language) ? [await readSource(paths[0])] : await readOutputs(paths);
  const body = multipart({ language, contest, test, binary }, files);
  const api = await connect('token');
  // With one key for all tries, a request whose reply was lost does not submit twice.
  const headers = { 'idempotency-key': randomUUID() };
  const sent = await patiently(options, () =>
    api.call<{ id: number }>('POST', route`/problems/${problem}/submissions`, body, headers),
  );
  const path = route`/submissions/${sent.id}`;
  (options.json ? console.error : console.log)(`Submitted: ${api.url}${path}`);
  if (!options.wait) return options.json ? printJson(sent) : undefined;
  const report = new SubmissionReport(Boolean(options.json));
  const submission = await watch<SubmissionView>(api, path, options, (latest) => {
    report.update(latest);
    return latest.status === 'done';
  });
  if (options.json) printJson(submission);
  else report.summary(submission);
  if (submission.language === OUTPUTS && !options.json) {
    const query = route`?contest=${submission.contest ?? '_practice'}`;
    const bests = await patiently(options, () => api.get<BestOutputsView>(route`/problems/${problem}/bests` + query));
    report.bests(bests, sent.id);
  }
  process.exitCode = exitStatusOf(submission.verdict ?? 'JE');
}

export function submitCommand(program: Command): void {
  program
    .command('submit')
    .description('send a source file, or outputs, to the site, and follow its verdict')
    .argument('<problem>', "the problem's slug")
    .argument('<files...>', 'the source; for an output-only task, output files, archives or folders')
    .option('--test <name>', 'the test that one output file is for, if its name does not tell')
    .option('--binary', 'keep outputs byte for byte, whatever their line endings or encoding')
    .option('-l, --language <id>', "the source's language, if its name does not tell")
    .option('--json', 'print the result as JSON')
    .option('--contest <slug>', 'the contest that it is for, where the problem is in several; _practice for none')
    .option('--no-wait', 'do not wait for the verdict')
    .addOption(patienceOption)
    .action(submit);
}
