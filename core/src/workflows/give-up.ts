/** Tells the queue how each kind of work ends once it has had its last try. */
import type { Evaluation } from '@podium/judge';
import { recovery } from '../queue/recovery.ts';
import { finishTrial } from '../submissions/finish-trial.ts';
import { finishAttempt } from './finish.ts';
import { finishPreparation } from './preparation.ts';

function judgeError(message: string): Evaluation {
  return { verdict: 'JE', score: null, groups: [], compileMessage: message, tests: [] };
}

export const { failClaim, excuseClaim, recoverWork } = recovery({
  Attempt: (core, claim, message) => finishAttempt(core, claim, judgeError(message)),
  Trial: (core, claim, message) => finishTrial(core, claim, { samples: judgeError(message) }),
  TestSet: (core, claim, message) => finishPreparation(core, claim, { error: message }),
});
