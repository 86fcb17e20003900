/** A real OpenID Connect provider on loopback. */
import { generateKeyPairSync, sign } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import Provider from 'oidc-provider';
import { Visitor } from './visitor.ts';

export const CLIENT = { oidcClientId: 'podium', oidcClientSecret: 'a secret: with +odd& characters' };

export const newKey = () => generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey;

/** It listens at once, so that a site can name it. `admit` then names the site. */
export async function startProvider() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const key = newKey();
  const profiles = new Map<string, object>();
  let forgery: { claims: object; key: typeof key } | null = null;

  function reissue(token: string, forged: NonNullable<typeof forgery>): string {
    const [header, payload] = token.split('.');
    const claims = { ...JSON.parse(Buffer.from(payload, 'base64url').toString()), ...forged.claims };
    const signed = `${header}.${Buffer.from(JSON.stringify(claims)).toString('base64url')}`;
    return `${signed}.${sign('sha256', Buffer.from(signed), forged.key).toString('base64url')}`;
  }

  return {
    issuer,
    /** What it says of each subject. */
    profiles,

    admit(redirectUris: string[]): void {
      const provider = new Provider(issuer, {
        clients: [
          { client_id: CLIENT.oidcClientId, client_secret: CLIENT.oidcClientSecret, redirect_uris: redirectUris },
        ],
        jwks: { keys: [key.export({ format: 'jwk' })] },
        cookies: { keys: ['for tests'] },
        pkce: { required: () => true },
        claims: { profile: ['preferred_username', 'name'], email: ['email'] },
        ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
        findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...profiles.get(sub) }) }),
      });
      provider.use(async (context, next) => {
        await next();
        const body = context.body as { id_token?: string } | undefined;
        if (!forgery || !body?.id_token) return;
        body.id_token = reissue(body.id_token, forgery);
        forgery = null;
      });
      server.on('request', provider.callback());
    },

    /** The next ID token has these claims, and is signed with the provider's own key or with another. */
    alterNextToken(claims: object, signer = key): void {
      forgery = { claims, key: signer };
    },

    /** Logs in and consents on its own pages. Gives the address to which it sends the browser back. */
    async authorise(url: string, subject: string): Promise<URL> {
      const browser = new Visitor('');
      let address = new URL(url);
      while (address.origin === issuer) {
        let reply = await browser.get(address.href);
        const prompt = /name="prompt" value="(\w+)"/.exec(reply.text)?.[1];
        if (prompt) {
          const body = new URLSearchParams({ prompt, login: subject, password: 'any' });
          reply = await browser.get(address.href, { method: 'POST', body });
        }
        if (!reply.location) throw new Error(`The provider answered ${reply.status}: ${reply.text}`);
        address = new URL(reply.location, issuer);
      }
      return address;
    },

    async close(): Promise<void> {
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
