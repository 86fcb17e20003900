import { loadCatalogue } from '../contests/catalogue.ts';
import { findManagedContest } from '../contests/visibility.ts';
import type { Core } from '../core.ts';
import type { Topic } from '../events.ts';
import { found } from '../refusal.ts';
import { findSubmission } from '../submissions/access.ts';
import { requireSetManager } from '../test-sets/owner.ts';
import { isAdmin, requireOrganiser, type Viewer } from '../viewer.ts';
import { getTrial } from './trial.ts';

/** Each judged test is an event, so their number would give away a result that the viewer may not see. */
export async function requireMayFollow(core: Core, viewer: Viewer, topic: Topic): Promise<void> {
  const [kind, id] = [topic.split(':')[0], Number(topic.split(':')[1])];
  if (kind === 'submission') await findSubmission(core, viewer, id);
  if (kind === 'trial') await getTrial(core, viewer, id);
  if (kind === 'test-set' && !isAdmin(viewer)) await requireSetManager(core.db, viewer, id);
  if (kind === 'contest-results' && !isAdmin(requireOrganiser(viewer))) {
    const { slug } = found((await loadCatalogue(core)).contestsById.get(id), 'contest');
    await findManagedContest(core, viewer, slug);
  }
}
