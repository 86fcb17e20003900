import { watchClicks } from './clicks.ts';
import { mountIslands } from './islands.ts';
import { followLiveRegions } from './live.ts';
import { localiseTimes } from './times.ts';

localiseTimes(document);
setInterval(() => localiseTimes(document), 30_000);
watchClicks();
mountIslands();
followLiveRegions();
