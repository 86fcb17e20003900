import type { Route } from '../http/index.ts';
import { entrantApiRoutes } from './api.ts';
import { importPageRoutes } from './import-pages.tsx';
import { entrantPageRoutes } from './pages.tsx';
import { slipPageRoutes } from './slip-pages.tsx';
import { teamApiRoutes } from './team-api.ts';
import { teamPageRoutes } from './team-pages.tsx';

export const entrantRoutes: Route[] = [
  ...entrantPageRoutes,
  ...importPageRoutes,
  ...slipPageRoutes,
  ...teamPageRoutes,
  ...entrantApiRoutes,
  ...teamApiRoutes,
];
