import { SetupError } from '@podium/judge';
import type { Core } from '../core.ts';
import { Refusal } from '../refusal.ts';
import type { Provider } from './ways-in.ts';

/** What the library throws. Its own message is general, and its cause has the particulars. */
interface Fault extends Error {
  code?: string;
  /** OAuth's code, where the provider has refused. */
  error?: string;
  /** Where the provider has answered with a challenge. */
  status?: number;
  cause?: { message?: string; status?: number };
}

const REFUSALS = new Map([
  ['access_denied', 'it was cancelled, or the provider does not let you use this site'],
  ['invalid_grant', 'its code has been used already, or has expired'],
  ['invalid_client', 'the provider does not accept this site’s client id or secret'],
]);

/** By the words with which the library names the check that failed. */
const FAILED_CHECKS: [RegExp, string][] = [
  [/"state"/, 'its state is not that of the sign-in that this browser began last'],
  [/"nonce"/, 'the ID token’s nonce is not that of this sign-in'],
  [/"iss"|expected issuer/, 'the answer is from another issuer than the one that this site trusts'],
  [/"aud"/, 'the ID token is meant for another site'],
  [/"exp"/, 'the ID token has expired, or a server’s clock is wrong'],
  [/signature|verification key/, 'the ID token’s signature is not the provider’s'],
];

function isOutage({ message, code, cause }: Fault): boolean {
  return message === 'fetch failed' || code === 'OAUTH_TIMEOUT' || (cause?.status ?? 0) >= 500;
}

function causeOf({ error, status }: Fault, particulars: string): string {
  const refusal = error ?? (status === 401 ? 'invalid_client' : undefined);
  if (refusal === undefined) return FAILED_CHECKS.find(([words]) => words.test(particulars))?.[1] ?? particulars;
  // It came in an address, which anyone can write.
  return REFUSALS.get(refusal) ?? `the provider refused it (${/^\w{1,40}$/.exec(refusal)?.[0] ?? 'with no reason'})`;
}

/** An error that tells the person why. The log gets no more than words, since the fault itself holds tokens. */
export function explainFault(core: Core, { name }: Provider, error: unknown): Error {
  const fault = error as Fault;
  const particulars = fault.cause?.message ?? fault.message;
  core.log.warn({ reason: particulars, code: fault.error ?? fault.code }, 'a sign-in failed');
  if (isOutage(fault)) return new SetupError(`This site cannot reach ${name} just now. Try again shortly.`);
  return new Refusal('forbidden', `The sign-in with ${name} failed: ${causeOf(fault, particulars)}.`);
}
