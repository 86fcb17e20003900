import { Random } from './random.ts';
import { Writer } from './writer.ts';

/** The `name=value` arguments of one entry of a test plan. A missing one with no fallback is an error. */
export class Parameters {
  private readonly values = new Map<string, string>();

  constructor(args: string[]) {
    for (const argument of args) {
      const split = argument.indexOf('=');
      if (split < 1) throw new Error(`the argument "${argument}" is not of the form name=value`);
      this.values.set(argument.slice(0, split), argument.slice(split + 1));
    }
  }

  number(name: string, fallback?: number): number {
    const value = Number(this.values.get(name) ?? fallback);
    if (Number.isNaN(value)) throw new Error(`the parameter ${name} must be given as a number`);
    return value;
  }

  /** The entry of `options` that the parameter names. */
  choice<T>(name: string, options: Record<string, T>, fallback = ''): T {
    const key = this.values.get(name) ?? fallback;
    if (!Object.hasOwn(options, key)) {
      throw new Error(`the parameter ${name} must be one of ${Object.keys(options).join(', ')}`);
    }
    return options[key];
  }
}

/** Writes one input. The same seed and parameters must give the same bytes on every machine. */
export type Generator = (random: Random, parameters: Parameters, output: Writer) => void;

/** Called as `generator SEED NAME=VALUE...`; the input goes to standard output. */
export function runGenerator(generator: Generator): void {
  const [seed, ...args] = process.argv.slice(2);
  const output = new Writer(1);
  generator(new Random(seed), new Parameters(args), output);
  output.flush();
}
