import type { Route } from '../http/index.ts';
import { editProblemRoutes } from './edit-problem.tsx';
import { exportRoutes } from './export.ts';
import { importReportRoutes } from './import-report.tsx';
import { manageProblemRoutes } from './manage-problem.tsx';
import { newProblemRoutes } from './new-problem.tsx';
import { ownerRoutes } from './owners.tsx';
import { adminProblemListRoutes } from './problem-list.tsx';
import { adminProblemApiRoutes } from './problems-api.ts';
import { rejudgeRoutes } from './rejudge.tsx';
import { statementPreviewRoutes } from './statement-editor.tsx';
import { testSetEditRoutes } from './test-set-edit.tsx';
import { testSetPreviewRoutes } from './test-set-preview.tsx';
import { testSetTaskRoutes } from './test-set-task.tsx';
import { testSetTestsRoutes } from './test-set-tests.tsx';
import { testSetVerificationRoutes } from './test-set-verification.tsx';
import { testSetApiRoutes } from './test-sets-api.ts';

/** Everything that an organiser does to problems and their test sets. */
export const problemSettingRoutes: Route[] = [
  ...adminProblemListRoutes,
  ...importReportRoutes,
  ...newProblemRoutes,
  ...manageProblemRoutes,
  ...editProblemRoutes,
  ...statementPreviewRoutes,
  ...testSetTestsRoutes,
  ...testSetEditRoutes,
  ...testSetTaskRoutes,
  ...testSetPreviewRoutes,
  ...testSetVerificationRoutes,
  ...rejudgeRoutes,
  ...adminProblemApiRoutes,
  ...testSetApiRoutes,
  ...exportRoutes,
  ...ownerRoutes,
];
