/** The event feed, for one client. */
import { LRUCache } from 'lru-cache';
import { entrantOf } from '../contests/roster.ts';
import { type Core, perCore } from '../core.ts';
import { Refusal } from '../refusal.ts';
import { manages, type Viewer } from '../viewer.ts';
import { findClicsContest } from './contest.ts';
import type { Notification } from './feed-log.ts';
import { SharedFeed, withFreshLook } from './shared-feed.ts';

const FEEDS_KEPT = 100;
/** How long a token lasts once nobody follows its feed. The specification asks for 15 minutes. */
const FEED_LIFE_MS = 60 * 60_000;
const LINES_A_CHUNK = 200;

const feedsOf = perCore(
  () => new LRUCache<string, SharedFeed>({ max: FEEDS_KEPT, ttl: FEED_LIFE_MS, ttlAutopurge: true }),
);

interface FeedRequest {
  /** Who is asking. It is asked again before each batch, so a feed ends with its client's rights. */
  identify(): Promise<Viewer>;
  sinceToken?: string;
  /** Without it the feed ends at the present, and does not follow. */
  followUntil?: AbortSignal;
}

/** Everyone who has no part in the contest shares the visitors' feed. */
async function findFeed(core: Core, viewer: Viewer, id: string): Promise<{ key: string; feed: SharedFeed }> {
  const contest = await findClicsContest(core, viewer, id);
  const insider = manages(viewer, contest) || (await entrantOf(core, viewer, contest.id)) ? viewer : null;
  const key = [contest.id, contest.slug, insider?.id, insider?.role].join();
  const feed = feedsOf(core).get(key) ?? new SharedFeed(core, insider, contest);
  feedsOf(core).set(key, feed);
  return { key, feed };
}

function* chunksOf(batch: Notification[]): Generator<string> {
  for (let at = 0; at < batch.length; at += LINES_A_CHUNK) {
    const lines = batch.slice(at, at + LINES_A_CHUNK).map((notification) => JSON.stringify(notification));
    yield `${lines.join('\n')}\n`;
  }
}

/**
 * Chunks of whole lines. Nothing is made or queued until the client asks for the next, and one that has fallen behind
 * gets only the latest state of each object.
 */
export async function openClicsFeed(core: Core, id: string, request: FeedRequest): Promise<AsyncIterable<string>> {
  const { identify, sinceToken, followUntil } = request;
  const { key, feed } = await findFeed(core, await identify(), id);
  const { log } = feed;
  const known = sinceToken === undefined ? 0 : log.versionOf(sinceToken);
  if (known === null) throw new Refusal('invalid', 'since_token: it is not valid, or has expired. Connect without it.');
  await feed.refresh();

  const keepsView = async (): Promise<boolean> => (await findFeed(core, await identify(), id)).key === key;

  /** Whether there is more to send after that version. */
  async function awaitsMore(sent: number): Promise<boolean> {
    try {
      while (log.version === sent) {
        if (followUntil?.aborted || core.closing.aborted) return false;
        feedsOf(core).set(key, feed);
        await feed.nextRound();
      }
      return await withFreshLook(core, keepsView);
    } catch (error) {
      // The client is told why when it connects again.
      if (error instanceof Refusal) return false;
      throw error;
    }
  }

  async function* batches(from: number): AsyncGenerator<string> {
    const stop = followUntil && feed.follow();
    try {
      for (let sent = from; ; ) {
        const [batch, { version, hasEnded }] = [log.since(sent), log];
        yield* chunksOf(batch);
        sent = version;
        if (hasEnded || !followUntil || !(await awaitsMore(sent))) return;
      }
    } finally {
      stop?.();
    }
  }
  return batches(known);
}
