import { withConnection } from '@podium/prisma';
import { ApiClient } from '../../../../test/api-client.ts';
import { until } from '../../../../test/until.ts';
import { fiveTests, type Program } from './problems.ts';

/** Who sends what to which problem, and how many minutes after the submission before it. */
export type Sending = [minutesLater: number, user: string, problem: string, program: Program];

/** These belong to running processes, which keep real time. */
const REAL_TIME = `table_name IN ('Worker', 'RateLimit') OR column_name = 'leaseEndsAt'`;

/** A site of the release that is being filled. All goes through its API, except the passing of time. */
export class SiteBuilder {
  readonly tokens: Record<string, string> = {};
  readonly databaseUrl: string;
  url: string;

  constructor(url: string, databaseUrl: string) {
    this.url = url;
    this.databaseUrl = databaseUrl;
  }

  get admin(): ApiClient {
    return new ApiClient(this.url);
  }

  as(user: string): ApiClient {
    return new ApiClient(this.url, this.tokens[user]);
  }

  async register(...names: string[]): Promise<void> {
    for (const name of names) this.tokens[name] = (await this.admin.register(name)).token;
  }

  async addProblems(...packages: Promise<Buffer>[]): Promise<void> {
    for (const zip of packages) await this.admin.addProblem(await zip);
  }

  /** Its times are in minutes from now. */
  async addContest(slug: string, times: Record<string, number>, settings: object): Promise<void> {
    const now = Date.now();
    const dates = Object.entries(times).map(([name, minutes]) => [name, new Date(now + minutes * 60_000)]);
    await this.admin.call('/contests', { slug, title: `Contest ${slug}`, ...Object.fromEntries(dates), ...settings });
  }

  /** Sends each in turn, and waits for its verdict. */
  async play(sendings: Sending[]): Promise<number[]> {
    const ids: number[] = [];
    for (const [minutesLater, user, problem, program] of sendings) {
      await this.passMinutes(minutesLater);
      ids.push((await this.as(user).judge(problem, program)).id);
    }
    return ids;
  }

  async publishFiveTests(problem: string): Promise<void> {
    const { id } = await this.admin.call<{ id: number }>(`/problems/${problem}/test-sets`, await fiveTests());
    await this.admin.call(`/test-sets/${id}/publish`, {});
    await until('the newer tests', async () => (await this.rows(`"Problem" WHERE "publishedTestSetId" = ${id}`)) > 0);
    await this.settle();
  }

  /** Waits until nothing is left to judge, reference solvers included. */
  async settle(): Promise<void> {
    await until('all to be judged', async () => (await this.rows(`"Attempt" WHERE status <> 'done'`)) === 0);
  }

  /** Moves every stored time back. */
  passMinutes(minutes: number): Promise<void> {
    return withConnection(this.databaseUrl, async (client) => {
      const { rows } = await client.query(`
        SELECT format('UPDATE %I SET %2$I = %2$I - make_interval(mins => $1)', table_name, column_name) AS shift
        FROM information_schema.columns
        WHERE table_schema = 'public' AND table_name ~ '^[A-Z]' AND udt_name = 'timestamptz' AND NOT (${REAL_TIME})`);
      for (const { shift } of rows) await client.query(shift, [minutes]);
    });
  }

  private rows(from: string): Promise<number> {
    return withConnection(this.databaseUrl, async (client) => (await client.query(`SELECT FROM ${from}`)).rows.length);
  }
}
