/** How one may log in: to the site, and to one account. */
import { z } from 'zod';
import type { Core } from '../core.ts';
import type { Database } from '../database.ts';
import { Refusal } from '../refusal.ts';
import { requireUser, type Viewer } from '../viewer.ts';

export const waysInView = z.object({
  password: z.boolean().describe('Whether a name and a password are taken. Tokens always are.'),
  registration: z.boolean().describe('Whether anyone may register with a password.'),
  provider: z
    .object({ name: z.string(), registration: z.boolean().describe('Whether it gives a newcomer an account.') })
    .nullable()
    .describe('The OpenID Connect provider, to which the page /sign-in sends a browser.'),
});

export const ownWaysInView = z.object({
  password: z.boolean().describe('Whether you have one, and the site takes it.'),
  provider: z.boolean().describe("Whether your account is linked to one at the site's provider."),
});

export type WaysIn = z.infer<typeof waysInView>;
export type OwnWaysIn = z.infer<typeof ownWaysInView>;

export interface Provider {
  name: string;
  issuer: URL;
  clientId: string;
}

function providerOf({ settings: { oidcIssuer, oidcClientId, oidcName } }: Core): Provider | null {
  if (!oidcIssuer || !oidcClientId) return null;
  const issuer = new URL(oidcIssuer);
  return { name: oidcName ?? issuer.host, issuer, clientId: oidcClientId };
}

export function requireProvider(core: Core): Provider {
  const provider = providerOf(core);
  if (!provider) throw new Refusal('not-found', 'This site has no sign-in through a provider.');
  return provider;
}

/** Providers differ on whether an issuer that has no path ends with a slash. */
export function isIssuerOf(provider: Provider, issuer: string): boolean {
  return URL.parse(issuer)?.href === provider.issuer.href;
}

export function waysIn(core: Core): WaysIn {
  const { oidcOnly, registration, oidcRegistration } = core.settings;
  const provider = providerOf(core);
  return {
    password: !oidcOnly,
    registration: registration === 'open',
    provider: provider && { name: provider.name, registration: oidcRegistration === 'open' },
  };
}

export async function getOwnWaysIn(core: Core, viewer: Viewer, db: Database = core.db): Promise<OwnWaysIn> {
  const where = { id: requireUser(viewer).id };
  const { passwordHash, identities } = await db.user.findUniqueOrThrow({ where, include: { identities: true } });
  const provider = providerOf(core);
  return {
    password: passwordHash !== null && !core.settings.oidcOnly,
    provider: provider !== null && identities.some(({ issuer }) => isIssuerOf(provider, issuer)),
  };
}
