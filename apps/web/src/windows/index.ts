import type { Route } from '../http/index.ts';

export const windowRoutes: Route[] = [];
