import type { Route } from '../http/index.ts';

export const classRoutes: Route[] = [];
