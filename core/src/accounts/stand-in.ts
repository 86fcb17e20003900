import type { Database } from '../database.ts';

/** Nobody can register it, because a name's spaces are all made plain ones. */
export const ERASED_NAME = 'An\u00a0erased\u00a0user';

/** No name folds to capitals, so the account cannot be looked up, logged in to, enrolled or changed. */
export const STAND_IN_KEY = 'ERASED';

/** The id of the one account that takes over what must outlast any erased user. It is made when first needed. */
export async function standInId(transaction: Database): Promise<number> {
  const create = { name: ERASED_NAME, nameKey: STAND_IN_KEY, disabled: true, ranked: false };
  return (await transaction.user.upsert({ where: { nameKey: STAND_IN_KEY }, create, update: {} })).id;
}
