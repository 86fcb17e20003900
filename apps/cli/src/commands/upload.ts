import type { TestSetView } from '@podium/core';
import type { Command } from 'commander';
import { connect, route } from '../client/api.ts';
import { multipart, withProgress } from '../client/multipart.ts';
import { partsOf } from '../client/packing.ts';
import { printJson } from '../client/replies.ts';
import { printState, printTestSet } from '../client/test-set-report.ts';
import { publish, whenPrepared } from '../client/test-sets.ts';
import { patienceOption, type WaitOptions } from '../client/waiting.ts';

interface UploadOptions extends WaitOptions {
  publish?: boolean;
  binary?: boolean;
  json?: boolean;
  wait: boolean;
}

async function upload(problem: string, paths: string[], options: UploadOptions): Promise<void> {
  const api = await connect('token');
  const path = route`/problems/${problem}/test-sets`;
  // The server would find a mistyped slug only after the whole upload.
  await api.get(`${path}?limit=1`);
  const body = withProgress(multipart({ binary: options.binary }, await partsOf(paths)), 'Checking the tests...');
  let set = await api.call<TestSetView>('POST', path, body);
  if (options.wait && set.state === 'preparing') set = await whenPrepared(api, set.id, options);
  if (!options.json) printTestSet(set);
  if (options.publish) {
    console.error(`Saved as test set ${set.id}. Publishing it...`);
    set = await publish(api, set.id, options);
  }
  if (options.json) printJson(set);
  else printState(set);
}

export function uploadCommand(program: Command): void {
  program
    .command('upload')
    .description('upload tests as a draft test set (admins)')
    .argument('<problem>', "the problem's slug")
    .argument('<files...>', 'archives, folders or loose files')
    .option('--publish', 'publish the set, which rejudges the submissions')
    .option('--binary', 'keep tests byte for byte, whatever their line endings or encoding')
    .option('--json', 'print the test set as JSON')
    .option('--no-wait', 'do not wait for the rejudge')
    .addOption(patienceOption)
    .action(upload);
}
