import { serverNow } from './clock.ts';
import { patch } from './patch.ts';
import { localiseTimes } from './times.ts';

const RETRY_MS = 3000;
const LONGEST_WAIT_MS = 3_600_000;
/** So that a crowd that waits for one moment does not read all in the same instant. */
const SPREAD_MS = 2000;
/** The server beats every ten seconds, so a stream that is silent for this long has lost its link. */
const SILENCE_MS = 25_000;
/** A new stream may be given another of the browser's dead connections, so it has less time. */
const OPENING_MS = 5000;

let stream: EventSource | undefined;
let watchdog: ReturnType<typeof setTimeout> | undefined;
let followed: string | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let dueAt = Infinity;
let refreshing = false;
let again = false;
let afterPatch: (() => void) | undefined;

function regions(): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>('[data-live]')];
}

/** The earliest request wins. A hidden tab does nothing, and catches up when it is shown. */
function refreshIn(delayMs: number): void {
  if (document.hidden || performance.now() + delayMs >= dueAt) return;
  clearTimeout(timer);
  dueAt = performance.now() + delayMs;
  timer = setTimeout(() => {
    dueAt = Infinity;
    void refresh();
  }, delayMs);
}

async function fetchAndPatch(): Promise<void> {
  const address = document.documentElement.dataset.url ?? '';
  const response = await fetch(address, {
    headers: { 'X-Live-Refresh': '1' },
    signal: AbortSignal.timeout(SILENCE_MS),
  });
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
  afterPatch?.();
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

/** Drops the stream. A new one starts with an event, so the page reads what it has missed. */
function followAfresh(): void {
  followed = undefined;
  follow();
}

function expectWordIn(delayMs: number): void {
  clearTimeout(watchdog);
  watchdog = setTimeout(followAfresh, delayMs);
}

/** One stream serves all regions, and only while the tab is seen: a browser allows six connections to a site. */
function follow(): void {
  const live = document.hidden ? [] : regions();
  for (const { dataset } of live) {
    if (dataset.every) refreshIn(Number(dataset.every) * 1000);
    const waitMs = Math.min(Math.max(0, Number(dataset.at) - serverNow()), LONGEST_WAIT_MS);
    if (dataset.at) refreshIn(waitMs + Math.random() * SPREAD_MS);
  }
  const topics = [...new Set(live.flatMap(({ dataset }) => dataset.live?.match(/\S+/g) ?? []))].join(',');
  if (topics === followed) return;
  followed = topics;
  stream?.close();
  clearTimeout(watchdog);
  if (!topics) return;
  const opened = new EventSource(`/events?topics=${topics}`);
  stream = opened;
  expectWordIn(OPENING_MS);
  for (const event of ['open', 'beat']) opened.addEventListener(event, () => expectWordIn(SILENCE_MS));
  opened.onmessage = (): void => refreshIn(0);
  opened.onerror = (): void => {
    // The browser reconnects by itself, except after an error status, such as a proxy's during a restart.
    if (opened.readyState !== EventSource.CLOSED) return;
    followed = undefined;
    refreshIn(RETRY_MS);
  };
}

/** Shows another address in the live regions, with no navigation. */
export function showInRegions(address: string): Promise<void> {
  document.documentElement.dataset.url = address;
  return refresh();
}

/** For a page that has been hidden or asleep: neither its timers nor its stream can be trusted. */
export function catchUp(): void {
  followAfresh();
  if (regions().some(({ dataset }) => dataset.every || dataset.at)) refreshIn(0);
}

/** `onPatched` is called each time that the regions have been brought up to date. */
export function followLiveRegions(onPatched: () => void): void {
  afterPatch = onPatched;
  document.addEventListener('visibilitychange', catchUp);
  follow();
}
