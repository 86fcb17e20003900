import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Settings } from '@podium/core';
import { type BlobContent, BlobError, type BlobRef, type BlobStore, SetupError } from '@podium/judge';
import { BlobCache } from './cache.ts';

const HOLD_MS = 10 * 60_000;
/** Long enough, together, for the web server to restart. */
const RETRY_DELAYS_MS = [100, 400, 1000, 2000, 4000, 8000, 15_000];
/** The web server's own word that a file is missing or damaged (410), or that it has no room for one (507). */
const FINAL_STATUSES = [410, 507];

/** The blobs of a web server, for a worker that shares no disk with it. Everything fetched is checked by its hash. */
class RemoteStore implements BlobStore {
  private readonly downloads = new Map<string, Promise<string>>();
  private readonly base: string;
  private readonly token: string;
  private readonly cache: BlobCache;

  constructor(siteUrl: string, token: string, cache: BlobCache) {
    this.base = `${siteUrl.replace(/\/+$/, '')}/internal/blobs`;
    this.token = token;
    this.cache = cache;
  }

  async put(content: BlobContent): Promise<BlobRef> {
    const blob = await this.cache.put(content);
    await this.persist(async () => {
      const path = await this.cache.path(blob);
      if (!path) throw new BlobError(`The file ${blob.sha256} was lost from this worker's cache before it was sent.`);
      await this.request('PUT', blob.sha256, createReadStream(path));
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

  /** Fails at once if the address or the token is wrong, before any work is claimed. */
  async check(): Promise<void> {
    await this.request('GET', '').catch((error: Error) => {
      throw new SetupError(`${this.base} cannot be used (${reasonOf(error)}): check PODIUM_BLOB_URL and the token.`);
    });
  }

  private async download(blob: BlobRef): Promise<string> {
    const { body } = await this.request('GET', blob.sha256);
    const arrived = await this.cache.put(body ?? '');
    const path = arrived.sha256 === blob.sha256 && (await this.cache.path(blob));
    if (!path) throw new Error(`${blob.sha256} arrived damaged`);
    return path;
  }

  private async request(method: string, name: string, body?: AsyncIterable<Uint8Array>): Promise<Response> {
    const headers = { authorization: `Bearer ${this.token}`, 'content-type': 'application/octet-stream' };
    const options = { method, headers, body, duplex: 'half', redirect: 'error' };
    const response = await fetch(`${this.base}/${name}`, options as RequestInit);
    if (response.ok) return response;
    const text = await response.text();
    const ours = response.headers.get('content-type')?.startsWith('application/problem+json');
    const detail = ours ? JSON.parse(text).detail : `status ${response.status}`;
    throw ours && FINAL_STATUSES.includes(response.status) ? new BlobError(detail) : new Error(detail);
  }

  /** A fault of the network is tried again. If it lasts, it is no {@link BlobError}: another worker may do better. */
  private async persist<T>(transfer: () => Promise<T>): Promise<T> {
    for (let failures = 0; ; failures++) {
      try {
        return await transfer();
      } catch (error) {
        if (error instanceof BlobError) throw error;
        if (failures === RETRY_DELAYS_MS.length) throw new Error(`${this.base} failed: ${reasonOf(error as Error)}`);
        await sleep(RETRY_DELAYS_MS[failures]);
      }
    }
  }
}

function reasonOf(error: Error): string {
  return error.cause instanceof Error ? error.cause.message : error.message;
}

/** The store that `PODIUM_BLOB_URL` names, if it is set. */
export async function openRemoteStore(settings: Settings): Promise<BlobStore | undefined> {
  const { blobUrl, workerToken, blobCacheBytes, dataDir } = settings;
  if (!blobUrl) return undefined;
  if (!workerToken) throw new SetupError('PODIUM_BLOB_URL needs the same PODIUM_WORKER_TOKEN as the web server has.');
  const cache = await BlobCache.open(join(dataDir, 'blob-cache'), { maxBytes: blobCacheBytes, holdMs: HOLD_MS });
  const store = new RemoteStore(blobUrl, workerToken, cache);
  await store.check();
  return store;
}
