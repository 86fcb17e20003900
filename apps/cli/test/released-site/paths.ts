/** The requests whose answers are recorded. */
import type { ApiClient } from '../../../../test/api-client.ts';
import { ENTRANT } from './history.ts';

interface Item {
  id: number;
  slug: string;
  rule: string;
}

async function list(admin: ApiClient, path: string): Promise<Item[]> {
  return (await admin.call<{ items: Item[] }>(path)).items;
}

/** As JSON, as CSV and as a history. */
function formsOf(board: string, query = ''): string[] {
  return ['', '.csv', '/history'].map((form) => `${board}${form}${query && `?${query}`}`);
}

async function contestBoardPaths(admin: ApiClient, { slug, rule }: Item): Promise<string[]> {
  const { problems } = await admin.call<{ problems: Item[] }>(`/contests/${slug}`);
  const scopes = rule === 'challenge' ? ['', 'scope=provisional', 'scope=final'] : ['', 'unfrozen=true'];
  const columns = ['', ...problems.map((problem) => `problem=${problem.slug}`)];
  const queries = scopes.flatMap((scope) => columns.map((column) => [scope, column].filter(Boolean).join('&')));
  return queries.flatMap((query) => formsOf(`/contests/${slug}/leaderboard`, query));
}

/** Every board, in every form. No answer to these holds a measured time. */
export async function boardPaths(admin: ApiClient): Promise<string[]> {
  const paths = ['/leaderboard', '/leaderboard.csv', '/leaderboard/pair', '/leaderboard/pair.csv'];
  for (const { slug } of await list(admin, '/problems')) paths.push(...formsOf(`/problems/${slug}/leaderboard`));
  for (const contest of await list(admin, '/contests')) paths.push(...(await contestBoardPaths(admin, contest)));
  for (const board of ['/leaderboard', '/contests/frozen-icpc/leaderboard']) {
    paths.push(`${board}?limit=2&cursor=2`, `${board}?limit=1&around=me`, `${board}?search=ZO`);
  }
  return paths;
}

/** Contests, entrants and submissions. A challenge contest's submissions are read whole, for their final results. */
export async function otherPaths(admin: ApiClient): Promise<string[]> {
  const paths = ['/problems', '/contests', '/joint-leaderboards', '/submissions?limit=1000'];
  paths.push(
    `/submissions?user=${encodeURIComponent(ENTRANT)}`,
    '/submissions?problem=icpc-b',
    '/submissions?verdict=CE',
  );
  for (const { slug } of await list(admin, '/contests')) {
    paths.push(
      ...['', '/entrants', '/messages'].map((part) => `/contests/${slug}${part}`),
      `/submissions?contest=${slug}`,
    );
  }
  for (const problem of ['past-relative', 'ended']) {
    const submissions = await list(admin, `/submissions?problem=${problem}&user=${encodeURIComponent(ENTRANT)}`);
    paths.push(...submissions.map(({ id }) => `/submissions/${id}`));
  }
  return paths;
}
