import { watchClicks } from './clicks.ts';
import { watchClock } from './clock.ts';
import { mountIslands } from './islands.ts';
import { catchUp, followLiveRegions } from './live.ts';
import { localiseTimes } from './times.ts';

localiseTimes(document);
setInterval(() => localiseTimes(document), 30_000);
watchClicks();
mountIslands();
followLiveRegions(mountIslands);
watchClock(() => {
  localiseTimes(document);
  catchUp();
});
