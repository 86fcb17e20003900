import type { Reader, Solver, Writer } from '../kit/index.ts';
import { readArmies } from './instance.ts';
import { findOptimum } from './optimum.ts';

/** Drops the noise in the last digits, so that 3 is not written 2.9999999999999996. */
const AMOUNT_DIGITS = 14;

const solver: Solver = (input: Reader, output: Writer): void => {
  for (const army of readArmies(input)) {
    const { plan } = findOptimum(army);
    output.line(plan.length);
    for (const { amount, soldiers } of plan) {
      const labels = soldiers.map((soldier) => army.label[soldier]);
      output.line(soldiers.length, Number(amount.toPrecision(AMOUNT_DIGITS)), ...labels);
    }
  }
};

export default solver;
