import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { InputError, PRIVATE_FOLDER, SetupError } from '@podium/judge';

export interface Login {
  url: string;
  token: string;
  /** Present if `podium login` made the token, in which case `podium logout` revokes it. */
  tokenId?: number;
}

export function loginPath(): string {
  return join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'podium', 'login.json');
}

/** A site's origin, from its host or from the address of any of its pages. Only this machine is assumed to lack TLS. */
export function siteAddress(text: string): string {
  const given = text.trim();
  const scheme = /^(localhost|127(\.\d+){3}|\[::1\])([:/]|$)/i.test(given) ? 'http' : 'https';
  const url = URL.parse(given.includes('://') ? given : `${scheme}://${given}`);
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return url.origin;
  throw new InputError(`${JSON.stringify(given)} is not the address of a site, such as https://judge.example.org.`);
}

function parseLogin(text: string): Login | null {
  try {
    const { url, token, tokenId } = JSON.parse(text.trim());
    return typeof token === 'string' ? { url: siteAddress(url), token, tokenId } : null;
  } catch {
    return null;
  }
}

export async function readLogin(): Promise<Login | null> {
  const text = await readFile(loginPath(), 'utf8').catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return null;
    throw error;
  });
  const login = text === null ? null : parseLogin(text);
  if (text !== null && !login) throw new SetupError(`${loginPath()} is damaged. Run \`podium login URL\` again.`);
  return login;
}

/** The file is replaced whole, so it is never readable by others, whatever the mode of the one before. */
export async function writeLogin(login: Login): Promise<void> {
  const temporary = `${loginPath()}.${process.pid}`;
  await mkdir(dirname(temporary), PRIVATE_FOLDER);
  await writeFile(temporary, `${JSON.stringify(login)}\n`, { mode: 0o600, flag: 'wx' });
  await rename(temporary, loginPath());
}

export function removeLogin(): Promise<void> {
  return rm(loginPath(), { force: true });
}
