import { userRoutes } from './accounts/index.ts';
import { problemSettingRoutes } from './admin/index.ts';
import { classRoutes } from './classes/index.ts';
import { clicsRoutes } from './clics/index.ts';
import { contestRoutes } from './contests/index.ts';
import { entrantRoutes } from './entrants/index.ts';
import type { Route } from './http/index.ts';
import { leaderboardRoutes } from './leaderboards/index.tsx';
import { moderationRoutes } from './moderation/index.ts';
import { problemRoutes } from './problems/index.tsx';
import { signInRoutes } from './sign-in/index.ts';
import { similarityRoutes } from './similarity/index.ts';
import { apiReferenceRoutes, siteRoutes } from './site/index.ts';
import { submissionRoutes } from './submissions/index.ts';
import { windowRoutes } from './windows/index.ts';

/** One line a feature. Where two paths fit a request, the earlier one gets it. */
const FEATURES: Route[] = [
  ...problemRoutes,
  ...submissionRoutes,
  ...leaderboardRoutes,
  ...contestRoutes,
  ...userRoutes,
  ...entrantRoutes,
  ...windowRoutes,
  ...moderationRoutes,
  ...classRoutes,
  ...similarityRoutes,
  ...clicsRoutes,
  ...signInRoutes,
  ...problemSettingRoutes,
  ...siteRoutes,
];

export const ROUTES: Route[] = [...FEATURES, ...apiReferenceRoutes(FEATURES)];
