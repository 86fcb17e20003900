import { mountIslands } from './islands.ts';
import { patch } from './patch.ts';
import { localiseTimes } from './times.ts';

const RETRY_MS = 3000;

let stream: EventSource | undefined;
let followed = '';
let timer: ReturnType<typeof setTimeout> | undefined;
let dueAt = Infinity;
let refreshing = false;
let again = false;

function regions(): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>('[data-live]')];
}

/** The earliest request wins. A hidden tab does nothing, and catches up when it is shown. */
function refreshIn(delayMs: number): void {
  if (document.hidden || Date.now() + delayMs >= dueAt) return;
  clearTimeout(timer);
  dueAt = Date.now() + delayMs;
  timer = setTimeout(() => {
    dueAt = Infinity;
    void refresh();
  }, delayMs);
}

async function fetchAndPatch(): Promise<void> {
  const address = document.documentElement.dataset.url ?? '';
  const response = await fetch(address, { headers: { 'X-Live-Refresh': '1' } });
  if (response.status >= 500) throw new Error(response.statusText);
  const page = new DOMParser().parseFromString(await response.text(), 'text/html');
  localiseTimes(page);
  for (const region of regions()) {
    const fresh = page.getElementById(region.id);
    // The page has become something else, as when the session ends or a contest starts.
    if (!fresh && response.redirected) return location.assign(response.url);
    if (fresh) patch(region, fresh);
    else region.removeAttribute('data-live');
  }
  mountIslands();
}

async function refresh(): Promise<void> {
  again = refreshing;
  if (refreshing) return;
  refreshing = true;
  await fetchAndPatch().catch(() => refreshIn(RETRY_MS));
  refreshing = false;
  follow();
  if (again) refreshIn(0);
}

/** One stream serves all regions, and only while the tab is seen: a browser allows six connections to a site. */
function follow(): void {
  const live = document.hidden ? [] : regions();
  for (const { dataset } of live) if (dataset.every) refreshIn(Number(dataset.every) * 1000);
  const topics = [...new Set(live.flatMap(({ dataset }) => dataset.live?.match(/\S+/g) ?? []))].join(',');
  if (topics === followed) return;
  followed = topics;
  stream?.close();
  if (!topics) return;
  const opened = new EventSource(`/events?topics=${topics}`);
  stream = opened;
  opened.onmessage = ({ data }: MessageEvent): void => refreshIn(Math.random() * JSON.parse(data).spreadMs);
  opened.onerror = (): void => {
    // The browser reconnects by itself, except after an error status, such as a proxy's during a restart.
    if (opened.readyState !== EventSource.CLOSED) return;
    followed = '';
    refreshIn(RETRY_MS);
  };
}

/** Shows another address in the live regions, with no navigation. */
export function showInRegions(address: string): Promise<void> {
  document.documentElement.dataset.url = address;
  return refresh();
}

export function followLiveRegions(): void {
  document.addEventListener('visibilitychange', () => {
    follow();
    if (regions().some(({ dataset }) => dataset.every)) refreshIn(0);
  });
  follow();
}
