import { type Core, perCore, type Topic } from '@podium/core';
import type { Response } from 'express';
import { Reply } from './replies.ts';

const MIN_GAP_MS = 200;
/** Each listener answers an event by reading again, so the gap grows with the audience: 40 readings a second. */
const GAP_PER_LISTENER_MS = 25;
const HEARTBEAT_MS = 10_000;
/** A page must be able to miss a beat, and a browser hides comments from it. The API's clients expect no other event. */
const HEARTBEATS = { page: 'event: beat\ndata:\n\n', api: ':\n\n' };

/** A listener that has stopped reading is dropped, not buffered for. */
function write(response: Response, text: string): void {
  if (!response.writableEnded && !response.write(text)) response.destroy();
}

function message(topic: Topic, spreadMs: number): string {
  return `data: ${JSON.stringify({ topic, spreadMs })}\n\n`;
}

/** All who follow one topic, on one subscription. A change is told at once; those in the gap after it, as one. */
class Audience {
  readonly listeners = new Set<Response>();
  private readonly topic: Topic;
  private readonly unsubscribe: () => void;
  private gap: NodeJS.Timeout | undefined;
  private changed = false;

  constructor(core: Core, topic: Topic) {
    this.topic = topic;
    this.unsubscribe = core.events.subscribe(topic, () => {
      this.changed = true;
      if (!this.gap) this.tell();
    });
  }

  close(): void {
    clearTimeout(this.gap);
    this.unsubscribe();
  }

  private tell(): void {
    this.gap = undefined;
    if (!this.changed) return;
    this.changed = false;
    const spreadMs = (this.listeners.size - 1) * GAP_PER_LISTENER_MS;
    const text = message(this.topic, spreadMs);
    for (const listener of this.listeners) write(listener, text);
    this.gap = setTimeout(() => this.tell(), Math.max(MIN_GAP_MS, spreadMs));
  }
}

const audiencesOf = perCore(() => new Map<Topic, Audience>());

/**
 * Server-sent events, each `{topic, spreadMs}`: read again, at a random moment within `spreadMs`. The first comes at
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
    const joined = [...new Set(topics)].map((topic) => {
      const audience = audiences.get(topic) ?? new Audience(core, topic);
      audiences.set(topic, audience);
      audience.listeners.add(response);
      return { topic, audience };
    });
    response.on('close', () => {
      clearInterval(heartbeat);
      for (const { topic, audience } of joined) {
        audience.listeners.delete(response);
        if (audience.listeners.size > 0) continue;
        audience.close();
        audiences.delete(topic);
      }
    });
    write(response, `retry: 2000\n${message(topics[0], 0)}`);
  });
}
