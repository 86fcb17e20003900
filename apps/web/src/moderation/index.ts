import type { Route } from '../http/index.ts';

export const moderationRoutes: Route[] = [];
