import type { ScaleView } from '@podium/core';
import type { VNode } from 'preact';
import { Button, Form, formatScore, Input, Notice } from '../ui/index.ts';

function EndInput({
  label,
  name,
  end,
  whose,
}: {
  label: string;
  name: string;
  end: ScaleView['to'];
  whose: string;
}): VNode {
  const { score, picked } = end;
  const known = score === null ? `There is no total of the ${whose}.` : `Now the ${whose}'s: ${formatScore(score)}.`;
  return (
    <Input
      label={label}
      name={name}
      inputMode="decimal"
      value={picked ? (score ?? '') : ''}
      hint={picked ? `Leave it empty for the ${whose}'s.` : known}
    />
  );
}

export function ScaleForm({ action, title, scale }: { action: string; title: string; scale: ScaleView }): VNode {
  const { from, to, obstacle, objective } = scale;
  const range =
    from.score && to.score && !obstacle ? `from ${formatScore(from.score)} to ${formatScore(to.score)}` : 'none yet';
  return (
    <details class="folded" open={obstacle !== null}>
      <summary>
        The scale of {title}: {range}
      </summary>
      <Form action={action}>
        {obstacle && <Notice tone="warn">{obstacle} There are no grades until both totals are known.</Notice>}
        <p class="muted">
          The grade runs evenly between two totals, as a submission's page shows them.{' '}
          {objective === 'min' ? 'Lower' : 'Higher'} is better.
        </p>
        <div class="field-row">
          <EndInput label="Total for 0" name="from" end={from} whose="baseline" />
          <EndInput label="Total for 100" name="to" end={to} whose="reference solver" />
        </div>
        <Button>Save the scale</Button>
      </Form>
    </details>
  );
}
