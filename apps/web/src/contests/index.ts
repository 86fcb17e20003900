import type { Route } from '../http/index.ts';
import { revealRoutes } from '../leaderboards/reveal.tsx';
import { contestApiRoutes } from './api.ts';
import { manageContestRoutes } from './manage.tsx';
import { overviewRoutes } from './overview.tsx';
import { questionRoutes } from './questions.tsx';
import { scoreboardRoutes } from './scoreboard.tsx';

export const contestRoutes: Route[] = [
  ...overviewRoutes,
  ...scoreboardRoutes,
  ...revealRoutes,
  ...questionRoutes,
  ...manageContestRoutes,
  ...contestApiRoutes,
];
