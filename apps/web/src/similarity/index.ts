import type { Route } from '../http/index.ts';
import { apiRoutesFor } from './api.ts';
import { listPageFor } from './list-page.tsx';
import { pairPageFor } from './pair-page.tsx';

export const similarityRoutes: Route[] = (['contest', 'problem'] as const).flatMap((kind) => [
  listPageFor(kind),
  pairPageFor(kind),
  ...apiRoutesFor(kind),
]);
