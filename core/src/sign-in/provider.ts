/** The talk with an OpenID Connect provider: the code flow, with PKCE. */
import type * as Oidc from 'openid-client';
import { hashSecret } from '../accounts/secrets.ts';
import type { Core } from '../core.ts';
import { explainFault } from './faults.ts';
import { isIssuerOf, requireProvider } from './ways-in.ts';

const TIMEOUT_SECONDS = 10;

/** Somebody for whom the provider has vouched. */
export interface Outsider {
  issuer: string;
  subject: string;
  /** What the provider says of them, such as their name. It proves nothing. */
  profile(): Promise<Record<string, unknown>>;
}

/** All three come from the secret that the browser keeps, so any web process can finish what another began. */
function checksOf(secret: string): { state: string; nonce: string; verifier: string } {
  const [state, nonce, verifier] = ['state', 'nonce', 'verifier'].map((use) => hashSecret(`${use} ${secret}`));
  return { state, nonce, verifier };
}

/** In the body where that is on offer, since providers disagree on how a secret is escaped in a header. */
function authentication(oidc: typeof Oidc, secret: string | undefined): Oidc.ClientAuth {
  if (!secret) return oidc.None();
  return (server: Oidc.ServerMetadata, ...rest: [Oidc.ClientMetadata, URLSearchParams, Headers]): void => {
    const takesPost = server.token_endpoint_auth_methods_supported?.includes('client_secret_post');
    (takesPost ? oidc.ClientSecretPost : oidc.ClientSecretBasic)(secret)(server, ...rest);
  };
}

/** The provider is asked afresh each time. So no browser is sent to one that is down, and new keys count at once. */
async function withProvider<T>(
  core: Core,
  work: (oidc: typeof Oidc, config: Oidc.Configuration) => Promise<T>,
): Promise<T> {
  const provider = requireProvider(core);
  const { issuer, clientId } = provider;
  // Most sites never need the library.
  const oidc = await import('openid-client');
  // Left to itself, it trusts the connection and does not check an ID token's signature.
  const execute = [
    oidc.enableNonRepudiationChecks,
    ...(issuer.protocol === 'http:' ? [oidc.allowInsecureRequests] : []),
  ];
  try {
    const auth = authentication(oidc, core.settings.oidcClientSecret);
    const config = await oidc.discovery(issuer, clientId, undefined, auth, { execute, timeout: TIMEOUT_SECONDS });
    // The library lets some hosts answer for other issuers.
    const stated = config.serverMetadata().issuer;
    if (!isIssuerOf(provider, stated)) throw new Error(`it names itself ${stated}, which is not the expected issuer`);
    return await work(oidc, config);
  } catch (error) {
    throw explainFault(core, provider, error);
  }
}

/** Where to send the browser. With `afresh`, the provider asks who is there even if it remembers somebody. */
export function authorisationUrl(core: Core, secret: string, redirectUri: string, afresh: boolean): Promise<string> {
  const { state, nonce, verifier } = checksOf(secret);
  return withProvider(core, async (oidc, config) => {
    const parameters = {
      redirect_uri: redirectUri,
      scope: 'openid profile email',
      state,
      nonce,
      code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
      ...(afresh && { prompt: 'login' }),
    };
    return oidc.buildAuthorizationUrl(config, parameters).href;
  });
}

/** Who came back. `callback` is the redirect URI, with the query that the provider gave it. */
export function verifyCallback(core: Core, secret: string, callback: URL): Promise<Outsider> {
  const { state, nonce, verifier } = checksOf(secret);
  return withProvider(core, async (oidc, config) => {
    const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
    const tokens = await oidc.authorizationCodeGrant(config, callback, checks);
    // Expecting a nonce makes the library insist on an ID token.
    const claims = tokens.claims() as Oidc.IDToken;
    const profile = async (): Promise<Record<string, unknown>> => {
      if (claims.preferred_username || !config.serverMetadata().userinfo_endpoint) return claims;
      const more = await oidc.fetchUserInfo(config, tokens.access_token, claims.sub).catch((error: Error) => {
        core.log.warn({ reason: error.message }, "a newcomer's name could not be fetched from the provider");
      });
      return { ...claims, ...more };
    };
    return { issuer: claims.iss, subject: claims.sub, profile };
  });
}
