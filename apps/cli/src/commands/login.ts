import { hostname } from 'node:os';
import type { ProfileView } from '@podium/core';
import { InputError } from '@podium/judge';
import { type Command, Option } from 'commander';
import { Api, jsonBody, Refused, route } from '../client/api.ts';
import { type Login, readLogin, removeLogin, siteAddress, writeLogin } from '../client/login-file.ts';
import { ask } from '../client/prompt.ts';

interface LoginOptions {
  name?: string;
  withToken?: boolean;
}

async function byPassword(url: string, given?: string): Promise<Login & { name: string }> {
  const answers = await ask(...(given ? [] : [{ label: 'Name' }]), { label: 'Password', hidden: true });
  const body = { name: given || answers[0], password: answers.at(-1), label: `podium login on ${hostname()}` };
  const made = await new Api(url).call<{ id: number; token: string; name: string }>('POST', '/tokens', jsonBody(body));
  return { url, token: made.token, tokenId: made.id, name: made.name };
}

async function byToken(url: string): Promise<Login & { name: string }> {
  const token = (await ask({ label: 'Token', hidden: true }))[0].trim();
  if (!token) throw new InputError('No token was given.');
  return { url, token, name: (await new Api(url, token).get<ProfileView>('/me')).name };
}

/** A token that the user brought may be in use elsewhere, so only one that `login` made is revoked. */
async function revoke({ url, token, tokenId }: Login): Promise<void> {
  if (tokenId === undefined) return;
  await new Api(url, token).call('DELETE', route`/tokens/${tokenId}`).catch((error: Error) => {
    if (error instanceof Refused && error.status === 401) return;
    console.error(`Note: the old token was not revoked, so do that on your account's page. ${error.message}`);
  });
}

async function logIn(given: string | undefined, options: LoginOptions): Promise<void> {
  const earlier = await readLogin().catch(() => null);
  const address = given || process.env.PODIUM_URL || earlier?.url;
  if (!address) throw new InputError('Name the site: `podium login URL`.');
  const url = siteAddress(address);
  const { name, ...login } = options.withToken ? await byToken(url) : await byPassword(url, options.name);
  await writeLogin(login);
  if (earlier?.url === url && earlier.token !== login.token) await revoke(earlier);
  console.log(`Logged in to ${url} as ${name}.`);
  if (process.env.PODIUM_TOKEN) console.error('Note: PODIUM_TOKEN is set, and comes before this login.');
}

async function logOut(): Promise<void> {
  const login = await readLogin().catch(() => null);
  await removeLogin();
  if (login) await revoke(login);
  console.log(login ? `Logged out of ${login.url}.` : 'You were not logged in.');
}

export function loginCommand(program: Command): void {
  program
    .command('login')
    .description('log in to a site, and remember it')
    .argument('[url]', "the site's address (default: the last one)")
    .option('--name <name>', 'your name, so that only the password is asked for')
    .addOption(new Option('--with-token', 'ask for an API token in place of a name and password').conflicts('name'))
    .action(logIn);
}

export function logoutCommand(program: Command): void {
  program.command('logout').description('forget the login, and revoke its token').action(logOut);
}
