import { hash } from 'node:crypto';
import { constants, deflateRawSync } from 'node:zlib';
import { LRUCache } from 'lru-cache';
import { h, type VNode } from 'preact';
import { renderToString } from 'preact-render-to-string';
import { type PagePart, usePage } from './page-state.ts';

const CACHED_BYTES = 2 ** 26;
/** More would keep the server waiting while it is compressed. */
const LARGEST_PART = 2 ** 20;

const PLACE = 'shared-part';

/** Where a page's HTML is to be cut, to put the shared parts in. No text of a user's can hold it. */
export const SHARED_PLACE = `<${PLACE}></${PLACE}>`;

export function deflateAlone(bytes: Buffer): Buffer {
  return deflateRawSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH });
}

const parts = new LRUCache<string, PagePart>({
  maxSize: CACHED_BYTES,
  sizeCalculation: ({ bytes }, key) => 2 * bytes.length + key.length + 200,
});

const digests = new WeakMap<object, string>();

/** A short key for a large value that is never altered. Equal values have the same. */
export function digestOf(value: object): string {
  const digest = digests.get(value) ?? hash('sha256', JSON.stringify(value), 'base64');
  digests.set(value, digest);
  return digest;
}

let kinds = 0;

/**
 * Makes a component whose HTML is kept, under a key that stands for all of its props. It is rendered outside any page, so
 * it cannot know the viewer: what it shows can be neither stale nor meant for someone else.
 */
export function shared<Props extends object>(
  Component: (props: Props) => VNode | null,
  keyOf: (props: Props) => string,
): (props: Props) => VNode {
  const kind = kinds++;
  return (props: Props): VNode => {
    // Before the rendering below, after which Preact's hooks no longer know this component.
    const { sharedParts } = usePage();
    const key = `${kind} ${keyOf(props)}`;
    let part = parts.get(key);
    if (!part) {
      const bytes = Buffer.from(renderToString(<Component {...props} />));
      part = { bytes, deflated: bytes.length > LARGEST_PART ? null : deflateAlone(bytes) };
      parts.set(key, part);
    }
    sharedParts.push(part);
    return h(PLACE, null);
  };
}
