import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { InputError } from '@podium/judge';

/** Asks for one line each. Input that is no terminal is read without prompts, for scripts. */
export async function ask(...questions: { label: string; hidden?: boolean }[]): Promise<string[]> {
  const terminal = Boolean(process.stdin.isTTY);
  let muted = false;
  const output = new Writable({
    write(chunk: Buffer, _encoding: string, done: () => void): void {
      if (terminal && !muted) process.stderr.write(chunk);
      done();
    },
  });
  const reader = createInterface({ input: process.stdin, output, terminal, historySize: 0, crlfDelay: Infinity });
  const lines = reader[Symbol.asyncIterator]();
  const answers: string[] = [];
  try {
    for (const { label, hidden = false } of questions) {
      reader.setPrompt(`${label}: `);
      reader.prompt();
      muted = hidden;
      const { done, value } = await lines.next();
      muted = false;
      if (hidden || done) output.write('\n');
      if (done) throw new InputError(`No ${label.toLowerCase()} was given.`);
      answers.push(value.replace(/^\ufeff/, ''));
    }
    return answers;
  } finally {
    reader.close();
  }
}
