import { problemSettingRoutes } from './admin/index.ts';
import { contestRoutes } from './contests/index.ts';
import type { Route } from './http/index.ts';
import { leaderboardRoutes } from './leaderboards/index.tsx';
import { accountRoutes } from './routes/account.tsx';
import { adminStatusRoutes } from './routes/admin-status.tsx';
import { adminUserRoutes } from './routes/admin-users.tsx';
import { apiReferenceRoutes } from './routes/api-reference.tsx';
import { eventRoutes } from './routes/events.ts';
import { loginRoutes } from './routes/login.tsx';
import { problemRoutes } from './routes/problems.tsx';
import { siteRoutes } from './routes/site.ts';
import { submissionListRoutes } from './routes/submission-lists.tsx';
import { submissionRoutes } from './routes/submissions.tsx';
import { submissionApiRoutes } from './routes/submissions-api.ts';
import { submitRoutes } from './routes/submit.tsx';
import { userApiRoutes } from './routes/users-api.ts';

/** One line a resource. Where two paths fit a request, the earlier one gets it. */
const RESOURCES: Route[] = [
  ...siteRoutes,
  ...loginRoutes,
  ...accountRoutes,
  ...problemRoutes,
  ...submitRoutes,
  ...submissionRoutes,
  ...submissionListRoutes,
  ...submissionApiRoutes,
  ...userApiRoutes,
  ...adminStatusRoutes,
  ...adminUserRoutes,
  ...problemSettingRoutes,
  ...leaderboardRoutes,
  ...contestRoutes,
  ...eventRoutes,
];

export const ROUTES: Route[] = [...RESOURCES, ...apiReferenceRoutes(RESOURCES)];
