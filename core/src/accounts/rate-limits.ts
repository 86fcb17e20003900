import { RateLimiterPrisma, RateLimiterRes } from 'rate-limiter-flexible';
import { type Core, perCore } from '../core.ts';
import { Refusal } from '../refusal.ts';
import { hashSecret } from './secrets.ts';

/** By the setting that gives each its allowance. */
const COMPLAINTS = {
  loginsPerMinute: 'There have been too many logins from your address.',
  passwordGuessesPerMinute: 'There have been too many wrong passwords.',
  registrationsPerMinute: 'There have been too many registrations from your address.',
  submissionsPerMinute: 'You are sending programs too quickly.',
};

type Rate = keyof typeof COMPLAINTS;

const limiters = perCore(() => new Map<Rate, RateLimiterPrisma>());

function limiterOf(core: Core, rate: Rate): RateLimiterPrisma {
  const limiter =
    limiters(core).get(rate) ??
    new RateLimiterPrisma({
      storeClient: core.db,
      tableName: 'rateLimit',
      keyPrefix: rate,
      points: core.settings[rate],
      duration: 60,
      clearExpiredByTimeout: false,
    });
  limiters(core).set(rate, limiter);
  return limiter;
}

/** Counts one use by `who`, and refuses it if the minute's allowance is spent. Every process shares the count. */
export async function limitRate(core: Core, rate: Rate, who: string): Promise<void> {
  try {
    await limiterOf(core, rate).consume(hashSecret(who));
  } catch (outcome) {
    if (!(outcome instanceof RateLimiterRes)) throw outcome;
    const seconds = Math.max(1, Math.ceil(outcome.msBeforeNext / 1000));
    throw new Refusal('too-many', `${COMPLAINTS[rate]} Try again in ${seconds} s.`, seconds);
  }
}

export async function forgetRate(core: Core, rate: Rate, who: string): Promise<void> {
  await limiterOf(core, rate).delete(hashSecret(who));
}
