import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import type { SubmissionView } from '@podium/core';
import { InputError } from '@podium/judge';
import type { Command } from 'commander';
import { connect, route } from '../client/api.ts';
import { type FilePart, multipart } from '../client/multipart.ts';
import { printJson } from '../client/replies.ts';
import { SubmissionReport } from '../client/submission-report.ts';
import { patienceOption, patiently, type WaitOptions, watch } from '../client/waiting.ts';
import { openFile } from '../local/files.ts';
import { exitStatusOf } from '../local/session.ts';

/** Far past any site's limit: it only keeps a wrong file out of memory. */
const MAX_SOURCE_BYTES = 2 ** 26;

interface SubmitOptions extends WaitOptions {
  json?: boolean;
  language?: string;
  contest?: string;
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

async function submit(problem: string, file: string, options: SubmitOptions): Promise<void> {
  const body = multipart({ language: options.language, contest: options.contest }, [await readSource(file)]);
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
  process.exitCode = exitStatusOf(submission.verdict ?? 'JE');
}

export function submitCommand(program: Command): void {
  program
    .command('submit')
    .description('send a source file to the site, and follow its verdict')
    .argument('<problem>', "the problem's slug")
    .argument('<file>', 'the source')
    .option('-l, --language <id>', "the source's language, if its name does not tell")
    .option('--json', 'print the result as JSON')
    .option('--contest <slug>', 'the contest that it is for, where the problem is in several')
    .option('--no-wait', 'do not wait for the verdict')
    .addOption(patienceOption)
    .action(submit);
}
