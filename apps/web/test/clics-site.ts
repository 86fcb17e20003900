import { afterAll, beforeAll } from 'vitest';
import { contestFixture } from '../../../core/test/contest-fixture.ts';
import { addUser } from '../../../core/test/harness.ts';
import { until } from '../../../test/until.ts';
import { FeedClient } from './clics-client.ts';
import { serve } from './site.ts';

export const site = contestFixture();
export const [RIGHT, WRONG, PARTLY] = [
  [50, 50],
  [50, null],
  [50, 25],
];
/** These three are set once the file's tests begin. */
export let web;
export let admin;
export let a;

beforeAll(async () => {
  site.core.settings.passwordCost = 4;
  web = await serve(site.core);
  for (const name of ['d', 'e']) site[name] = await addUser(site.core, name);
  [admin, a] = [await web.person(site.core.admin), await web.person(site.a)];
});
afterAll(() => web.close());

export const basic = (name, secret) => ({
  authorization: `Basic ${Buffer.from(`${name}:${secret}`).toString('base64')}`,
});
export const ask = (as, path, { url } = web) =>
  fetch(`${url}/api/clics${path}`, { headers: as ? basic(as.name, as.token) : {} });
export const get = async (as, path) => (await ask(as, `/contests/${path}`)).json();
export const replay = async (as, slug) =>
  new FeedClient().read(await ask(as, `/contests/${slug}/event-feed?stream=false`));
export const typesOf = (client, ...ids) => ids.map((id) => client.get('judgements', id)?.judgement_type_id);

export async function follow(as, slug) {
  const client = new FeedClient();
  client.read(await ask(as, `/contests/${slug}/event-feed`)).catch((error) => client.faults.push(error.message));
  await until('the replay', () => client.get('state'));
  return client;
}
