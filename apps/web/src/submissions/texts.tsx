import type { VNode } from 'preact';
import { TextBlock } from '../ui/index.ts';

interface TextsProps {
  input: string;
  output: string;
  /** Null, or empty, where there is nothing to compare with. */
  answer: string | null;
}

/** What a program read and wrote, beside what was expected. */
export function Texts({ input, output, answer }: TextsProps): VNode {
  return (
    <div class="texts">
      <TextBlock title="Input" text={input} />
      <TextBlock title={output === '' ? 'Your output (empty)' : 'Your output'} text={output} />
      {answer ? <TextBlock title="Expected output" text={answer} /> : null}
    </div>
  );
}

/** A long one opens at its end, where a traceback is. */
export function StandardError({ text }: { text: string }): VNode {
  return (
    <div class="standard-error">
      <TextBlock title="Standard error" text={text} />
    </div>
  );
}
