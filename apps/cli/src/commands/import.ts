import type { TestSetView } from '@podium/core';
import { inSeconds } from '@podium/judge';
import type { Command } from 'commander';
import { type Api, connect, route } from '../client/api.ts';
import { multipart, withProgress } from '../client/multipart.ts';
import { partsOf } from '../client/packing.ts';
import { printJson } from '../client/replies.ts';
import { describeIgnored, printTestSet } from '../client/test-set-report.ts';
import { whenPrepared } from '../client/test-sets.ts';
import { patienceOption, type WaitOptions } from '../client/waiting.ts';
import { warn } from '../local/session.ts';

interface ImportOptions extends WaitOptions {
  slug?: string;
  hidden?: boolean;
  binary?: boolean;
  json?: boolean;
  wait: boolean;
}

async function printFittedDraft(api: Api, id: number): Promise<void> {
  const draft = await api.call<TestSetView>('POST', route`/test-sets/${id}/fit-time-limit`);
  console.log(`A draft has the time limit of ${inSeconds(draft.limits.timeMs)}. To use it: podium publish ${draft.id}`);
}

async function importPackage(path: string, options: ImportOptions): Promise<void> {
  const { slug, hidden, binary } = options;
  const api = await connect('token');
  const body = withProgress(multipart({ slug, hidden, binary }, await partsOf([path])), 'Reading the package...');
  const added = await api.call<{ slug: string; testSetId: number; warnings: string[]; ignoredFiles?: string[] }>(
    'POST',
    '/problems',
    body,
  );
  const set = options.wait ? await whenPrepared(api, added.testSetId, options) : null;
  if (options.json) return printJson(set ? { ...added, warnings: set.warnings } : added);
  if (set) printTestSet(set);
  else warn([...added.warnings, ...describeIgnored(added.ignoredFiles ?? [])]);
  if (set?.fittingTimeMs) await printFittedDraft(api, set.id);
  console.log(`Imported${hidden ? ', and hidden' : ''}: ${api.url}${route`/problems/${added.slug}`}`);
}

export function importCommand(program: Command): void {
  program
    .command('import')
    .description('add a problem to the site from its package (admins)')
    .argument('<package>', 'a folder or an archive: ICPC, Polygon, Hydro or CMS')
    .option('--slug <slug>', "the problem's slug (default: the package's own)")
    .option('--hidden', 'keep it from contestants, as for a contest')
    .option('--binary', 'keep tests byte for byte, whatever their line endings or encoding')
    .option('--json', 'print the slug, the test set and the warnings as JSON')
    .option('--no-wait', 'do not wait until it takes submissions')
    .addOption(patienceOption)
    .action(importPackage);
}
