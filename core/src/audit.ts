import type { Database } from './database.ts';
import { storable } from './fields.ts';
import type { Account } from './viewer.ts';

/** Adds to the record of admin actions. `action` is a verb phrase, such as "published a test set". */
export async function recordAction(db: Database, admin: Account, action: string, subject: string): Promise<void> {
  await db.adminAction.create({ data: { adminId: admin.id, action, subject: storable(subject) } });
}
