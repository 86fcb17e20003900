import type { Route } from '../http/index.ts';
import { windowApiRoutes } from './api.ts';
import { startingRoutes } from './forms.ts';
import { timesRoutes } from './times.tsx';

export const windowRoutes: Route[] = [...startingRoutes, ...timesRoutes, ...windowApiRoutes];
