/** What an organiser needs to connect the ICPC's tools. */

import { clicsIdOf } from '@podium/core';
import type { Request } from 'express';
import type { VNode } from 'preact';
import { siteAddress } from '../entrants/slips.tsx';
import { TextBlock } from '../ui/index.ts';
import { CLICS_ROOT } from './protocol.ts';

export function ContestApiCard({ slug, request }: { slug: string; request: Request }): VNode {
  const address = `${siteAddress(request)}${CLICS_ROOT}/contests/${clicsIdOf({ slug })}`;
  return (
    <details class="folded">
      <summary>The ICPC’s resolver and broadcast tools</summary>
      <div class="stack">
        <TextBlock title="Contest API address" text={address} copy />
        <p class="muted">
          With no login, a tool gets the public board. With your name, and an <a href="/account">API token</a> as the
          password, it gets every result. So does the file, which the resolver can use once all is judged.
        </p>
        <div class="row">
          <a class="button" href={`/admin/contests/${slug}/event-feed.ndjson`}>
            Download the event feed
          </a>
        </div>
      </div>
    </details>
  );
}
