import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { addUser, openTestCore, type TestCore } from '../../test/harness.ts';
import { updateUser } from '../moderation/index.ts';
import * as accounts from './index.ts';
import { hashPassword, verifyPassword } from './passwords.ts';

const PASSWORD = 'correct horse';
const ALL = { limit: 1000 };
let core: TestCore;

beforeAll(async () => {
  core = await openTestCore({ passwordCost: 4, passwordGuessesPerMinute: 3, adminToken: 'from the settings' });
});
afterAll(() => core.close());

const register = (name: string, password = PASSWORD) => accounts.register(core, null, { name, password }, 'here');
const logIn = (name: string, password = PASSWORD, address = 'here') =>
  accounts.logIn(core, { name, password }, address);
const refused = (kind: string, words = '') => ({ kind, message: expect.stringContaining(words) });

describe('names', () => {
  test.each(['小明', 'Zoë  de Vries', 'می\u200cخواهم', '👩\u200d💻', '<b>&"', 'a/b?c#%', '__proto__'])(
    '%s registers and logs in',
    async (name) => {
      const account = await register(name);
      expect(await logIn(name)).toEqual(account);
    },
  );

  test.each([
    '',
    '  ',
    'a\0b',
    'a\nb',
    'ad\u200bmin',
    'admin\u200d',
    '\u202enimda',
    '\u3164',
    '..',
    '\ud800',
    'x'.repeat(65),
  ])('%j is refused', (name) => expect(register(name)).rejects.toMatchObject(refused('invalid', 'name')));

  test('case, width and Unicode form do not make a new name', async () => {
    const { id } = await register('Café');
    for (const name of ['CAFÉ', 'Cafe\u0301', ' ｃａｆé ']) {
      await expect(register(name)).rejects.toMatchObject(refused('conflict', 'taken'));
      expect((await logIn(name)).id).toBe(id);
    }
  });

  test('of several who race for a name, one gets it', async () => {
    const outcomes = await Promise.allSettled([1, 2, 3, 4].map(() => register('racer')));
    expect(outcomes.flatMap((outcome) => ('reason' in outcome ? outcome.reason.kind : []))).toEqual(
      Array(3).fill('conflict'),
    );
  });
});

describe('passwords', () => {
  test('a hash is salted, records its cost, and ignores Unicode form', async () => {
    const hash = await hashPassword('pässword', 5);
    expect(hash).not.toBe(await hashPassword('pässword', 5));
    expect(await verifyPassword('pa\u0308ssword', hash, 4)).toBe(true);
    expect(await verifyPassword('password', hash, 4)).toBe(false);
  });

  test('an unknown name, and an account with no password, are refused as a wrong password is', async () => {
    await register('known');
    await addUser(core, 'passwordless');
    for (const name of ['known', 'unknown', 'passwordless']) {
      await expect(logIn(name, '')).rejects.toMatchObject(refused('unauthenticated', 'name or the password'));
    }
  });

  test('guesses are limited, even all at once, and lock out nobody elsewhere', async () => {
    await register('guessed');
    const kinds = await Promise.all(Array.from({ length: 8 }, () => logIn('guessed', 'no').catch(({ kind }) => kind)));
    expect(kinds.filter((kind) => kind === 'unauthenticated')).toHaveLength(3);
    await expect(logIn('guessed')).rejects.toMatchObject(refused('too-many'));
    for (let again = 0; again < 5; again++) expect((await logIn('guessed', PASSWORD, 'there')).name).toBe('guessed');
    await core.db.rateLimit.updateMany({ data: { expire: new Date(0) } });
    expect((await logIn('guessed')).name).toBe('guessed');
  });

  test('a change needs the old one, and ends the sessions', async () => {
    const user = await register('changer');
    const { secret } = await accounts.openSession(core, user);
    const change = (currentPassword: string) =>
      accounts.changePassword(core, user, { currentPassword, newPassword: 'a new one' });
    await expect(change('wrong')).rejects.toMatchObject(refused('invalid', 'current password'));
    expect(await accounts.viewerOfSession(core, secret)).toEqual(user);
    await change(PASSWORD);
    expect(await accounts.viewerOfSession(core, secret)).toBeNull();
    expect(await logIn('changer', 'a new one')).toEqual(user);
  });
});

describe('sessions and tokens', () => {
  test('only their hashes are stored, and only the owner revokes one', async () => {
    const user = await register('holder');
    const { secret } = await accounts.openSession(core, user);
    const { id, token } = await accounts.createToken(core, user, { label: 'laptop' });
    const stored = JSON.stringify(await core.db.user.findMany({ include: { sessions: true, tokens: true } }));
    for (const text of [secret, token.slice(-20), PASSWORD]) expect(stored).not.toContain(text);
    await expect(accounts.revokeToken(core, core.admin, id)).rejects.toMatchObject(refused('not-found'));
    expect(await accounts.viewerOfToken(core, token)).toEqual(user);
    await accounts.revokeToken(core, user, id);
    expect(await accounts.viewerOfToken(core, token)).toBeNull();
  });

  test('a session expires, and is then removed', async () => {
    const user = await register('sleeper');
    const { secret } = await accounts.openSession(core, user);
    await core.db.session.updateMany({ where: { userId: user.id }, data: { expiresAt: new Date(0) } });
    expect(await accounts.viewerOfSession(core, secret)).toBeNull();
    await accounts.removeExpired(core);
    expect(await core.db.session.count({ where: { userId: user.id } })).toBe(0);
  });

  test('the token of the settings is the first admin’s', async () => {
    expect(await accounts.viewerOfToken(core, 'from the settings')).toEqual(core.admin);
    expect(await accounts.viewerOfToken(core, 'from the setting')).toBeNull();
  });
});

describe('admins', () => {
  test('disabling, and resetting a password, each end every way in, and are recorded', async () => {
    const user = await register('managed');
    const { token } = await accounts.createToken(core, user, { label: 'laptop' });
    await updateUser(core, core.admin, 'MANAGED', { disabled: true });
    expect(await accounts.viewerOfToken(core, token)).toBeNull();
    await expect(logIn('managed')).rejects.toMatchObject(refused('forbidden', 'disabled'));
    await updateUser(core, core.admin, 'managed', { disabled: false });
    expect(await accounts.viewerOfToken(core, token)).toEqual(user);

    const { password } = await accounts.resetPassword(core, core.admin, 'managed');
    expect(await accounts.viewerOfToken(core, token)).toBeNull();
    await expect(logIn('managed')).rejects.toMatchObject(refused('unauthenticated'));
    expect(await logIn('managed', password)).toEqual(user);
    const { items } = await accounts.listActions(core, core.admin, ALL);
    expect(items.map(({ action }) => action)).toEqual([
      'reset a password',
      'enabled an account',
      'disabled an account',
    ]);
    await expect(accounts.resetPassword(core, user, 'admin')).rejects.toMatchObject(refused('forbidden'));
  });

  test('a search takes % and _ as themselves', async () => {
    await register('100%_sure');
    const { items } = await accounts.listUsers(core, core.admin, { ...ALL, search: '%_' });
    expect(items.map(({ name }) => name)).toEqual(['100%_sure']);
  });

  test('an import makes new accounts, leaves old ones alone, and makes none if a row is faulty', async () => {
    await register('old hand');
    const faulty = accounts.createAccounts(core, core.admin, [{ name: 'given' }, { name: 'short', password: 'x' }]);
    await expect(faulty).rejects.toMatchObject(refused('invalid', 'row 2, the password'));
    const rows = [
      { name: 'given', password: PASSWORD },
      { name: 'Old Hand', password: 'not this one' },
      { name: 'fresh' },
    ];
    const made = await accounts.createAccounts(core, core.admin, [...rows, { name: 'FRESH' }]);
    expect(made).toMatchObject([
      { name: 'given', created: true, password: null },
      { name: 'old hand', created: false, password: null },
      { name: 'fresh', created: true },
    ]);
    for (const { id, name, password } of made) expect((await logIn(name, password ?? PASSWORD)).id).toBe(id);

    const costly = { ...core, settings: { ...core.settings, passwordCost: 11 } };
    const pair = await accounts.createAccounts(costly, core.admin, [
      { name: 'chose', password: PASSWORD },
      { name: 'did not' },
    ]);
    const stored = await Promise.all(pair.map(({ id }) => core.db.user.findUniqueOrThrow({ where: { id } })));
    expect(stored.map(({ passwordHash }) => passwordHash.split('$')[1])).toEqual(['11', '10']);
  });

  test('two admins who remove each other at once leave one', async () => {
    const other = await addUser(core, 'second admin', 'admin');
    const outcomes = await Promise.allSettled([
      updateUser(core, core.admin, other.name, { disabled: true }),
      updateUser(core, other, core.admin.name, { role: 'contestant' }),
    ]);
    expect(outcomes.filter(({ status }) => status === 'rejected')).toMatchObject([
      { reason: refused('conflict', 'last') },
    ]);
    expect(await core.db.user.count({ where: { role: 'admin', disabled: false } })).toBe(1);
  });

  test('racing processes make one first admin, and never promote a contestant who has the name', async () => {
    await core.db.user.updateMany({ data: { role: 'contestant' } });
    const made = (await Promise.all([1, 2, 3].map(() => accounts.ensureAdmin(core)))).filter((one) => one !== null);
    expect(made).toHaveLength(1);
    expect(await logIn(made[0].name, made[0].password)).toMatchObject({ name: 'admin2', role: 'admin' });
  });
});
