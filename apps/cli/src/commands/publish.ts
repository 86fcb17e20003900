import type { Command } from 'commander';
import { connect } from '../client/api.ts';
import { parseNumber } from '../client/arguments.ts';
import { printJson } from '../client/replies.ts';
import { printState } from '../client/test-set-report.ts';
import { publish } from '../client/test-sets.ts';
import { patienceOption, type WaitOptions } from '../client/waiting.ts';

export function publishCommand(program: Command): void {
  program
    .command('publish')
    .description('publish a draft test set, or go back to an older one (admins)')
    .argument('<test-set>', "the test set's id", parseNumber)
    .option('--json', 'print the test set as JSON')
    .option('--no-wait', 'do not wait for the rejudge')
    .addOption(patienceOption)
    .action(async (id: number, options: WaitOptions & { json?: boolean; wait: boolean }) => {
      const set = await publish(await connect('token'), id, options);
      if (options.json) printJson(set);
      else printState(set);
    });
}
