import { once } from 'node:events';
import type { Response } from 'express';
import { Reply } from '../http/index.ts';

/** Well within the specification's 120 s, and the minute after which many proxies give up. */
const KEEP_ALIVE_MS = 30_000;

async function send(response: Response, chunks: AsyncIterable<string>, closed: AbortSignal): Promise<void> {
  const isOpen = (): boolean => !response.writableEnded && !closed.aborted;
  const keepAlive = setInterval(() => isOpen() && !response.writableNeedDrain && response.write('\n'), KEEP_ALIVE_MS);
  try {
    for await (const chunk of chunks) {
      if (!isOpen()) break;
      if (!response.write(chunk)) await once(response, 'drain', { signal: closed });
    }
    response.end();
  } finally {
    clearInterval(keepAlive);
  }
}

/** NDJSON that neither compression nor a proxy holds back. `open` is told when the client has gone. */
export function feedReply(open: (closed: AbortSignal) => Promise<AsyncIterable<string>>): Reply {
  return new Reply(async (response) => {
    const closed = new AbortController();
    response.on('close', () => closed.abort());
    const chunks = await open(closed.signal);
    if (response.destroyed) return;
    response.writeHead(200, {
      'Content-Type': 'application/x-ndjson',
      'Cache-Control': 'no-store, no-transform',
      'X-Accel-Buffering': 'no',
    });
    if (response.req.method === 'HEAD') return void response.end();
    response.flushHeaders();
    response.locals.endless = true;
    await send(response, chunks, closed.signal);
  });
}
