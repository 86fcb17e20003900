import type { Route } from '../http/index.ts';
import { submissionApiRoutes } from './api.ts';
import { submissionListRoutes } from './lists.tsx';
import { submissionPageRoutes } from './submission-page.tsx';
import { submitRoutes } from './submit.tsx';

export const submissionRoutes: Route[] = [
  ...submitRoutes,
  ...submissionPageRoutes,
  ...submissionListRoutes,
  ...submissionApiRoutes,
];
