import type { Route } from '../http/index.ts';
import { ignoreRoutes } from './ignore.tsx';
import { readinessRoute } from './readiness.tsx';
import { userPageRoutes } from './user-page.tsx';

export const moderationRoutes: Route[] = [...ignoreRoutes, ...userPageRoutes, readinessRoute];
