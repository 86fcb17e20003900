import { type Core, perCore, type Topic } from '@podium/core';
import type { Response } from 'express';
import { Audience } from './audience.ts';
import { Reply } from './replies.ts';

const HEARTBEAT_MS = 10_000;
/** A page must be able to miss a beat, and a browser hides comments from it. The API's clients expect no other event. */
const HEARTBEATS = { page: 'event: beat\ndata:\n\n', api: ':\n\n' };

/** A listener that has stopped reading is dropped, not buffered for. */
function write(response: Response, text: string): void {
  if (!response.writableEnded && !response.destroyed && !response.write(text)) response.destroy();
}

/** Listeners are told in turn, so none needs to wait, and `spreadMs` is always 0. */
function message(topic: Topic): string {
  return `data: ${JSON.stringify({ topic, spreadMs: 0 })}\n\n`;
}

const audiencesOf = perCore(() => new Map<Topic, Audience>());

/**
 * Server-sent events, each `{topic, spreadMs}`, which means: read again. The first comes at
 * once, for whatever happened before the stream opened. The caller has decided that the viewer may follow the topics.
 */
export function eventStream(core: Core, topics: Topic[], kind: keyof typeof HEARTBEATS): Reply {
  return new Reply((response) => {
    if (response.destroyed) return;
    response.writeHead(200, {
      'Content-Type': 'text/event-stream',
      'Cache-Control': 'no-store, no-transform',
      'X-Accel-Buffering': 'no',
    });
    if (response.req.method === 'HEAD') return void response.end();
    response.locals.endless = true;
    const audiences = audiencesOf(core);
    const heartbeat = setInterval(() => write(response, HEARTBEATS[kind]), HEARTBEAT_MS);
    const tell = (topic: Topic): void => write(response, message(topic));
    const joined = [...new Set(topics)].map((topic) => {
      const audience = audiences.get(topic) ?? new Audience(core, topic);
      audiences.set(topic, audience);
      audience.listeners.add(tell);
      return { topic, audience };
    });
    response.on('close', () => {
      clearInterval(heartbeat);
      for (const { topic, audience } of joined) {
        audience.listeners.delete(tell);
        if (audience.listeners.size > 0) continue;
        audience.close();
        audiences.delete(topic);
      }
    });
    write(response, `retry: 2000\n${message(topics[0])}`);
  });
}
