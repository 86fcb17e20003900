import { randomBytes, randomInt, scrypt, timingSafeEqual } from 'node:crypto';

const BLOCK_SIZE = 8;
const KEY_BYTES = 32;
const SALT_BYTES = 16;

/** Hashes take turns on two of Node's four pool threads, so that a rush of logins leaves the others for files. */
const lanes: Promise<unknown>[] = [Promise.resolve(), Promise.resolve()];
let turn = 0;

function derive(password: string, salt: Buffer, cost: number): Promise<Buffer> {
  const options = { N: 2 ** cost, r: BLOCK_SIZE, p: 1, maxmem: 2 ** cost * BLOCK_SIZE * 256 + 2 ** 20 };
  const run = (): Promise<Buffer> =>
    new Promise((resolve, reject) => {
      // Normalised, because keyboards disagree on how to spell an accented letter.
      scrypt(password.normalize('NFKC'), salt, KEY_BYTES, options, (error, key) =>
        error ? reject(error) : resolve(key),
      );
    });
  turn = (turn + 1) % lanes.length;
  const key = lanes[turn].then(run, run);
  lanes[turn] = key;
  return key;
}

/** `cost` is the base 2 logarithm of scrypt's N. The hash records it, so the setting can change later. */
export async function hashPassword(password: string, cost: number): Promise<string> {
  const salt = randomBytes(SALT_BYTES);
  const key = await derive(password, salt, cost);
  return ['scrypt', cost, salt.toString('base64url'), key.toString('base64url')].join('$');
}

/** With no hash to match it does the same work, so that the time taken does not tell which names exist. */
export async function verifyPassword(password: string, hash: string | null, usualCost: number): Promise<boolean> {
  if (hash === null) {
    await hashPassword(password, usualCost);
    return false;
  }
  const [, cost, salt, key] = hash.split('$');
  const derived = await derive(password, Buffer.from(salt, 'base64url'), Number(cost));
  return timingSafeEqual(derived, Buffer.from(key, 'base64url'));
}

const UNMISTAKABLE = 'abcdefghjkmnpqrstuvwxyz23456789';

/** About 79 bits, in a form that can be read from paper and typed. */
export function randomPassword(): string {
  const word = (): string => Array.from({ length: 4 }, () => UNMISTAKABLE[randomInt(UNMISTAKABLE.length)]).join('');
  return Array.from({ length: 4 }, word).join('-');
}
