import type { Reader } from '../kit/index.ts';
import { type Army, anger, type Day } from './instance.ts';

/** The statement's 1e-6 is inclusive; the rest allows for sums in doubles. */
const WAGE_TOLERANCE = 1e-6 + 1e-9;

/** `indexOf` maps a soldier's number in the input to his place in the preorder. O(K log K). */
function readDay(text: Reader, army: Army, indexOf: Int32Array): Day {
  const count = text.int(0, army.size, 'the number of soldiers');
  const amount = text.real('the payment');
  if (amount <= 0) text.reject(`the payment must be positive, and is ${amount}`);
  const soldiers: number[] = [];
  while (soldiers.length < count) soldiers.push(indexOf[text.int(1, army.size, 'a soldier')]);
  soldiers.sort((a, b) => a - b);
  // In preorder, a soldier with any subordinate in the list is directly followed by one.
  for (let at = 1; at < count; at++) {
    const above = soldiers[at - 1];
    const below = soldiers[at];
    if (below === above) text.reject(`soldier ${army.label[below]} is called twice`);
    if (below < army.end[above]) {
      text.reject(`soldier ${army.label[below]} is a subordinate of soldier ${army.label[above]}`);
    }
  }
  return { amount, soldiers };
}

/** Reads one case's plan, a day at a time, and returns its cost. It rejects a plan that breaks a rule. */
export function readPlanCost(text: Reader, army: Army, caseNumber: number, onDay?: (day: Day) => void): number {
  const indexOf = new Int32Array(army.size + 1);
  for (const [soldier, label] of army.label.entries()) indexOf[label] = soldier;
  const wholeCase = (): string => `case ${caseNumber}`;
  text.place = wholeCase;
  const days = text.int(0, army.size ** 2, 'the number of days');
  const paid = new Float64Array(army.size);
  let cost = 0;
  let day = 1;
  text.place = (): string => `case ${caseNumber}, day ${day}`;
  for (; day <= days; day++) {
    const { amount, soldiers } = readDay(text, army, indexOf);
    for (const soldier of soldiers) paid[soldier] += amount;
    onDay?.({ amount, soldiers });
    cost += amount * anger(army, soldiers);
  }
  text.place = wholeCase;
  for (const [soldier, wage] of army.wage.entries()) {
    if (Math.abs(paid[soldier] - wage) <= WAGE_TOLERANCE) continue;
    text.reject(`soldier ${army.label[soldier]} is paid ${paid[soldier]} in all, and his wage is ${wage}`);
  }
  return cost;
}
