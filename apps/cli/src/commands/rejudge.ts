import type { RejudgeView } from '@podium/core';
import type { Command } from 'commander';
import { connect, jsonBody } from '../client/api.ts';
import { parseNumber } from '../client/arguments.ts';
import { printJson } from '../client/replies.ts';
import { whenRejudged } from '../client/test-sets.ts';
import { patienceOption, type WaitOptions } from '../client/waiting.ts';
import { countOf } from '../local/table.ts';

interface RejudgeOptions extends WaitOptions {
  user?: string;
  submission?: number;
  json?: boolean;
  wait: boolean;
}

async function rejudge(problem: string | undefined, options: RejudgeOptions): Promise<void> {
  const api = await connect('token');
  const which = { problem, user: options.user, submission: options.submission };
  const started = await api.call<RejudgeView>('POST', '/rejudges', jsonBody(which));
  const progress = options.wait ? await whenRejudged(api, which, options) : started;
  if (options.json) printJson(progress);
  else console.log(`${options.wait ? 'Rejudged' : 'Rejudging'} ${countOf(progress.total, 'submission')}.`);
}

export function rejudgeCommand(program: Command): void {
  program
    .command('rejudge')
    .description('judge submissions again (admins)')
    .argument('[problem]', "only this problem's")
    .option('--user <name>', "only this user's")
    .option('--submission <id>', 'only this one', parseNumber)
    .option('--json', 'print the counts as JSON')
    .option('--no-wait', 'do not wait for the results')
    .addOption(patienceOption)
    .action(rejudge);
}
