import type { TrialView } from '@podium/core';
import { reasonOf } from '@podium/judge';
import type { VNode } from 'preact';
import { Badge, Card, formatBytes, formatDuration, formatScore, Notice, TextBlock, VerdictBadge } from '../ui/index.ts';
import { StandardError, Texts } from './texts.tsx';

interface Kind {
  /** A challenge, whose samples have a score and no one right output. */
  scored: boolean;
  interactive?: boolean;
}

function Run({ run, scored, interactive }: Kind & { run: TrialView['runs'][number] }): VNode {
  const { name, verdict, score, timeMs, memoryKiB, message, errors, answer } = run;
  const figures = [
    scored && score !== null && `score ${formatScore(score)}`,
    formatDuration(timeMs),
    formatBytes(memoryKiB * 1024),
  ];
  return (
    <div class="section">
      <div class="row">
        <h3>{name}</h3>
        {answer === null && verdict === 'AC' ? (
          <Badge>Finished, not checked</Badge>
        ) : (
          <VerdictBadge verdict={verdict} partial={run.partial} />
        )}
        <span class="muted">{figures.filter(Boolean).join(' · ')}</span>
      </div>
      {message && verdict !== 'AC' && <p class="message">{reasonOf(run)}</p>}
      {!interactive && <Texts {...run} answer={scored ? null : answer} />}
      {errors && <StandardError text={errors} />}
    </div>
  );
}

export function TrialResult({ trial, ...kind }: Kind & { trial: TrialView }): VNode {
  const { status, verdict, compileMessage, warnings, runs } = trial;
  return (
    <Card title="Your run" actions={runs.length === 0 && <VerdictBadge verdict={verdict} status={status} />}>
      {warnings.map((warning) => (
        <Notice tone="warn">{warning}</Notice>
      ))}
      {compileMessage && <TextBlock title="Compiler’s message" text={compileMessage} />}
      {runs.map((run) => (
        <Run run={run} {...kind} />
      ))}
    </Card>
  );
}
