import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ADMIN_TOKEN, ApiClient } from '../../../test/api-client.ts';
import { inCi } from '../../../test/needs.ts';
import { runPodium, startPodium } from '../../../test/podium-process.ts';
import { sumSolution } from '../../../test/sum-problem.ts';
import { until } from '../../../test/until.ts';
import { terminal } from './client.ts';

const PACKAGE = {
  'sum/problem.yaml': 'problem_format_version: 2025-09\nname: Sum\ntype: scoring\nlimits: { time_limit: 10 }\n',
  'sum/podium.yaml': 'reference: accepted/right.c\n',
  'sum/statement/problem.en.md': 'Print $a + b$.\n',
  'sum/data/secret/test_group.yaml': 'max_score: 100\nscore_aggregation: sum\n',
  'sum/data/secret/1.in': '1 1\n',
  'sum/data/secret/1.ans': '2\n',
  'sum/data/secret/2.in': '2 1\n',
  'sum/data/secret/2.ans': '3\n',
  'sum/submissions/accepted/right.c': sumSolution(2).source,
  'sum/submissions/wrong_answer/half.c': sumSolution(1).source,
};

test.runIf(inCi('the demo'))('demo serves, fills a running site once, and keeps away from a real one', async () => {
  const { folder, write, podium } = terminal({ PODIUM_TOKEN: ADMIN_TOKEN });
  const demo = ['demo', '--port', '0', '--data', join(folder, 'data')];
  const site = startPodium(demo, { PODIUM_ADMIN_TOKEN: ADMIN_TOKEN, PODIUM_SLOTS: '1' });
  onTestFinished(async () => void (await site.signal('SIGTERM')));
  const api = new ApiClient(await site.serving());
  await until('the demo to end', () => site.output().includes('The demo is complete, with 0 submissions.'));
  write(PACKAGE);
  for (const naming of [['--slug=sum'], ['--slug=secret', '--hidden']]) {
    await podium(['import', 'sum', '--no-wait', ...naming], { PODIUM_URL: api.url });
  }

  expect(await runPodium(demo)).toMatchObject({ status: 0, output: expect.stringContaining('with 2 submissions.') });
  expect(await api.leaderboard('sum')).toEqual([
    { rank: 1, user: 'demo-reference', score: '100' },
    { rank: 2, user: 'demo-wrong-answer', score: '50' },
  ]);
  await expect(api.call('/tokens', { name: 'demo-reference', password: '' })).rejects.toMatchObject({ status: 401 });

  await (await api.register('demo-but-real')).submit('sum', sumSolution(1));
  const refusal = { status: 2, output: expect.stringContaining('This site has 1 real submission') };
  expect(await runPodium(demo)).toMatchObject(refusal);
  expect((await runPodium([...demo, '--force'])).status).toBe(0);
  expect((await api.call<{ items: [] }>('/submissions')).items).toHaveLength(3);

  expect(await site.signal('SIGTERM')).toBe(0);
  expect(await runPodium(demo)).toMatchObject(refusal);
});
