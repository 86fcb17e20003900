import type { Topic } from '@podium/core';
import type { ComponentChildren, VNode } from 'preact';

interface LiveProps {
  /** Unique on the page. */
  id: string;
  /** Give none once nothing more can change, and the browser stops listening. */
  topics?: Topic[];
  /** Also refreshes this often, for what changes with no event. */
  everySeconds?: number;
  /** And soon after this time, in milliseconds on the server's clock. */
  at?: number;
  children?: ComponentChildren;
}

/** A region that the browser keeps up to date, by fetching the page again and changing only what differs. */
export function Live({ id, topics = [], everySeconds, at, children }: LiveProps): VNode {
  return (
    <div id={id} class="stack" data-live={topics.join(' ')} data-every={everySeconds} data-at={at}>
      {children}
    </div>
  );
}
