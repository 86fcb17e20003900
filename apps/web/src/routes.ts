import { userRoutes } from './accounts/index.ts';
import { problemSettingRoutes } from './admin/index.ts';
import { contestRoutes } from './contests/index.ts';
import type { Route } from './http/index.ts';
import { leaderboardRoutes } from './leaderboards/index.tsx';
import { problemRoutes } from './problems/index.tsx';
import { apiReferenceRoutes, siteRoutes } from './site/index.ts';
import { submissionRoutes } from './submissions/index.ts';

/** One line a feature. Where two paths fit a request, the earlier one gets it. */
const FEATURES: Route[] = [
  ...problemRoutes,
  ...submissionRoutes,
  ...leaderboardRoutes,
  ...contestRoutes,
  ...userRoutes,
  ...problemSettingRoutes,
  ...siteRoutes,
];

export const ROUTES: Route[] = [...FEATURES, ...apiReferenceRoutes(FEATURES)];
