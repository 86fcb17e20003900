import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Request } from 'express';

/** How much of a refused body is read and thrown away, at most, and for how long. */
const DRAIN = { bytes: 2 ** 30, ms: 60_000, quietMs: 10_000 };
const CHECK_MS = 50;

/** Call it before reading a body. A client that sent `Expect: 100-continue` has waited until now, in case of a refusal. */
export function askForBody(request: Request): void {
  if (request.httpVersion === '1.1' && /100-continue/i.test(request.get('Expect') ?? '')) request.res?.writeContinue();
}

/**
 * Keeps a connection open while the rest of a body that has been answered arrives. Many clients read no reply until
 * they have sent everything, and to close on them would give a broken pipe in its place.
 */
function drain(request: IncomingMessage): void {
  const { socket } = request;
  // This is how Node ends a connection after its last reply, as when the client said `Connection: close`.
  const { destroySoon } = socket;
  let isLast = false;
  socket.destroySoon = (): void => {
    isLast = true;
  };
  const start = { bytes: socket.bytesRead, at: performance.now() };
  let latest = start;
  const watch = setInterval(() => {
    const now = { bytes: socket.bytesRead, at: performance.now() };
    if (now.bytes > latest.bytes) latest = now;
    const isQuiet = now.at - latest.at > DRAIN.quietMs;
    if (isQuiet || now.bytes - start.bytes > DRAIN.bytes || now.at - start.at > DRAIN.ms) socket.destroy();
    if (socket.destroyed) clearInterval(watch);
  }, CHECK_MS);
  request.resume().once('end', () => {
    clearInterval(watch);
    socket.destroySoon = destroySoon;
    if (isLast) socket.destroySoon();
  });
}

export function drainAfterReply(request: IncomingMessage, response: ServerResponse): void {
  response.prependListener('finish', () => request.complete || drain(request));
}
