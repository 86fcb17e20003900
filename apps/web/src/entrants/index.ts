import type { Route } from '../http/index.ts';
import { entrantApiRoutes } from './api.ts';
import { entrantPageRoutes } from './pages.tsx';

export const entrantRoutes: Route[] = [...entrantPageRoutes, ...entrantApiRoutes];
