import type { LeaderboardView } from '@podium/core';
import { type Command, Option } from 'commander';
import { type Api, connect, Refused, route, withQuery } from '../client/api.ts';
import { parseNumber } from '../client/arguments.ts';
import { printLeaderboard } from '../client/leaderboard-report.ts';
import { printJson } from '../client/replies.ts';
import { endWithReader } from '../local/session.ts';
import { printable } from '../local/table.ts';

interface LeaderboardOptions {
  contest?: string;
  search?: string;
  limit: number;
  me?: boolean;
  csv?: boolean;
  json?: boolean;
}

async function show(api: Api, path: string, options: LeaderboardOptions, problem?: string): Promise<void> {
  if (options.csv) {
    const csv = await api.textOf(await api.open('GET', withQuery(`${path}.csv`, { problem })));
    // Decoding drops the byte-order mark, which a spreadsheet needs.
    process.stdout.write(
      `\ufeff${csv
        .split('\r\n')
        .map((line) => printable(line))
        .join('\r\n')}`,
    );
    return;
  }
  const { search, limit, me } = options;
  const query = { problem, search, limit, around: me ? 'me' : undefined };
  const board = await api.get<LeaderboardView>(withQuery(path, query));
  if (options.json) printJson(board);
  else printLeaderboard(board, Boolean(search));
}

async function leaderboard(name: string | undefined, options: LeaderboardOptions): Promise<void> {
  endWithReader();
  const api = await connect(options.me ? 'token' : 'no token');
  if (options.contest) return show(api, route`/contests/${options.contest}/leaderboard`, options, name);
  if (!name) return show(api, '/leaderboard', options);
  const missing = (error: unknown): boolean => error instanceof Refused && error.status === 404;
  try {
    await show(api, route`/problems/${name}/leaderboard`, options);
  } catch (error) {
    if (!missing(error)) throw error;
    await show(api, route`/leaderboard/${name}`, options).catch((second: unknown) => {
      throw missing(second) ? new Refused(404, `There is no problem or joint board named ${name}.`) : second;
    });
  }
}

export function leaderboardCommand(program: Command): void {
  program
    .command('leaderboard')
    .description("show a problem's leaderboard, a contest's or the overall one")
    .argument('[problem]', 'the slug of a problem or of a joint board (default: the overall board)')
    .option('--contest <slug>', "a contest's board")
    .option('-s, --search <text>', 'only the users whose names hold this')
    .option('-n, --limit <count>', 'how many rows, up to 1000', parseNumber, 20)
    .option('--me', 'the page that has my row')
    .addOption(new Option('--csv', 'print the whole board as CSV').conflicts(['json', 'search', 'me', 'limit']))
    .option('--json', 'print the page as JSON')
    .action(leaderboard);
}
