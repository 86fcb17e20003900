import type { Route } from '../http/index.ts';
import { assignmentApiRoutes } from './assignment-api.ts';
import { assignmentFormRoutes } from './assignment-form.tsx';
import { assignmentPageRoutes } from './assignment-page.tsx';
import { gradebookRoutes } from './gradebook.tsx';
import { groupApiRoutes } from './group-api.ts';
import { manageGroupRoutes } from './manage-group.tsx';
import { memberRoutes } from './members.tsx';
import { pupilRoutes } from './pupil-pages.tsx';
import { rosterRoutes } from './roster.tsx';

export const classRoutes: Route[] = [
  ...pupilRoutes,
  ...manageGroupRoutes,
  ...memberRoutes,
  ...rosterRoutes,
  ...assignmentFormRoutes,
  ...assignmentPageRoutes,
  ...gradebookRoutes,
  ...groupApiRoutes,
  ...assignmentApiRoutes,
];
