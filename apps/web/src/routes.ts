import type { Route } from './http/index.ts';
import { accountRoutes } from './routes/account.tsx';
import { adminUserRoutes } from './routes/admin-users.tsx';
import { apiReferenceRoutes } from './routes/api-reference.tsx';
import { eventRoutes } from './routes/events.ts';
import { loginRoutes } from './routes/login.tsx';
import { siteRoutes } from './routes/site.ts';
import { userApiRoutes } from './routes/users-api.ts';

/** One line a resource. Where two paths fit a request, the earlier one gets it. */
const RESOURCES: Route[] = [
  ...siteRoutes,
  ...loginRoutes,
  ...accountRoutes,
  ...userApiRoutes,
  ...adminUserRoutes,
  ...eventRoutes,
];

export const ROUTES: Route[] = [...RESOURCES, ...apiReferenceRoutes(RESOURCES)];
