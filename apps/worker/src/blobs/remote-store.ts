import { createReadStream } from 'node:fs';
import { type IncomingMessage, request as plainRequest } from 'node:http';
import { request as secureRequest } from 'node:https';
import { join } from 'node:path';
import { pipeline, type Readable } from 'node:stream';
import { text as readText } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Settings } from '@podium/core';
import { type BlobContent, BlobError, type BlobRef, type BlobStore, SetupError } from '@podium/judge';
import { BlobCache } from './cache.ts';

const HOLD_MS = 10 * 60_000;
const FIRST_DELAY_MS = 100;
const LONGEST_DELAY_MS = 4000;
/** A transfer that makes no progress for this long has lost its link. */
const SILENCE_MS = 15_000;
/** The web server's own word that a file is missing or damaged (410), or that it has no room for one (507). */
const FINAL_STATUSES = [410, 507];

/** The web server gives no file at all just now, so no piece of work is to blame. */
export class BlobServerAway extends Error {}

/** The blobs of a web server, for a worker that shares no disk with it. Everything fetched is checked by its hash. */
class RemoteStore implements BlobStore {
  private readonly downloads = new Map<string, Promise<string>>();
  private readonly base: string;
  private readonly token: string;
  private readonly cache: BlobCache;
  private readonly patienceMs: number;

  constructor(siteUrl: string, token: string, cache: BlobCache, patienceMs: number) {
    this.base = `${siteUrl.replace(/\/+$/, '')}/internal/blobs`;
    this.token = token;
    this.cache = cache;
    this.patienceMs = patienceMs;
  }

  async put(content: BlobContent): Promise<BlobRef> {
    const blob = await this.cache.put(content);
    await this.persist(async () => {
      const path = await this.cache.path(blob);
      if (!path) throw new BlobError(`The file ${blob.sha256} was lost from this worker's cache before it was sent.`);
      (await this.request('PUT', blob.sha256, createReadStream(path))).resume();
    });
    return blob;
  }

  async path(blob: BlobRef): Promise<string> {
    const cached = await this.cache.path(blob);
    if (cached) return cached;
    const download =
      this.downloads.get(blob.sha256) ??
      this.persist(() => this.download(blob)).finally(() => this.downloads.delete(blob.sha256));
    this.downloads.set(blob.sha256, download);
    return download;
  }

  /** Throws unless the server answers, and takes the token. */
  async check(): Promise<void> {
    try {
      (await this.request('GET', '')).resume();
    } catch (error) {
      throw new BlobServerAway(`${this.base} cannot be used (${reasonOf(error as Error)})`);
    }
  }

  private async download(blob: BlobRef): Promise<string> {
    const arrived = await this.cache.put(await this.request('GET', blob.sha256));
    const path = arrived.sha256 === blob.sha256 && (await this.cache.path(blob));
    if (!path) throw new Error(`${blob.sha256} arrived damaged`);
    return path;
  }

  private async request(method: string, name: string, body?: Readable): Promise<IncomingMessage> {
    const headers = { authorization: `Bearer ${this.token}`, 'content-type': 'application/octet-stream' };
    const send = /^https/i.test(this.base) ? secureRequest : plainRequest;
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      const request = send(`${this.base}/${name}`, { method, headers, timeout: SILENCE_MS }, resolve);
      request.on('error', reject).on('timeout', () => request.destroy(new Error('the link went silent')));
      if (body) pipeline(body, request, (error) => error && reject(error));
      else request.end();
    });
    const { statusCode = 0 } = response;
    if (statusCode < 300) return response;
    const text = await readText(response);
    const ours = response.headers['content-type']?.startsWith('application/problem+json');
    const detail = ours ? JSON.parse(text).detail : `status ${statusCode}`;
    throw ours && FINAL_STATUSES.includes(statusCode) ? new BlobError(detail) : new Error(detail);
  }

  /**
   * A fault of the network is tried again. If it lasts, either the server is away or this one transfer cannot be
   * made. That is no {@link BlobError}: another worker may do better.
   */
  private async persist<T>(transfer: () => Promise<T>): Promise<T> {
    const deadline = performance.now() + this.patienceMs;
    for (let delay = FIRST_DELAY_MS; ; delay = Math.min(2 * delay, LONGEST_DELAY_MS)) {
      const isLast = performance.now() > deadline;
      if (isLast) await this.check();
      try {
        return await transfer();
      } catch (error) {
        if (error instanceof BlobError) throw error;
        if (isLast) throw new Error(`${this.base} failed: ${reasonOf(error as Error)}`);
        await sleep(delay);
      }
    }
  }
}

/** A failure to connect to every address of a name has only a code. */
function reasonOf({ message, code }: NodeJS.ErrnoException): string {
  return message || String(code);
}

/** The store that `PODIUM_BLOB_URL` names, if it is set. */
export async function openRemoteStore(settings: Settings): Promise<BlobStore | undefined> {
  const { blobUrl, workerToken, blobCacheBytes, dataDir, leaseMs } = settings;
  if (!blobUrl) return undefined;
  if (!workerToken) throw new SetupError('PODIUM_BLOB_URL needs the same PODIUM_WORKER_TOKEN as the web server has.');
  const cache = await BlobCache.open(join(dataDir, 'blob-cache'), { maxBytes: blobCacheBytes, holdMs: HOLD_MS });
  const store = new RemoteStore(blobUrl, workerToken, cache, leaseMs);
  await store.check().catch((error: Error) => {
    throw new SetupError(`${error.message}: check PODIUM_BLOB_URL and the token.`);
  });
  return store;
}
