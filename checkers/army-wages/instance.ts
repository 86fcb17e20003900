import { type Reader, readCaseCount } from '../kit/index.ts';

/** The solver keeps a table over every set of generals. */
const MAX_GENERALS = 24;
const MAX_SOLDIERS = 4096;

/**
 * Soldiers are numbered from 0 in preorder, so the subordinates of `soldier` are `soldier + 1` up to, but not
 * including, `end[soldier]`. A set of generals is a bit mask.
 */
export interface Army {
  generals: number;
  size: number;
  /** The soldier's number in the input. */
  label: Int32Array;
  end: Int32Array;
  haters: Int32Array;
  wage: Int32Array;
}

/** One day of a plan: each of `soldiers` is paid `amount`. */
export interface Day {
  amount: number;
  soldiers: number[];
}

/** Sums the bits by pairs, then fours, then bytes. */
export function countGenerals(set: number): number {
  const pairs = set - ((set >> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >> 2) & 0x33333333);
  return Math.imul((fours + (fours >> 4)) & 0x0f0f0f0f, 0x01010101) >> 24;
}

/** How many generals it angers to call these soldiers. */
export function anger(army: Army, soldiers: number[]): number {
  let angry = 0;
  for (const soldier of soldiers) angry |= army.haters[soldier];
  return countGenerals(angry);
}

export function planCost(army: Army, plan: Day[]): number {
  return plan.reduce((sum, day) => sum + day.amount * anger(army, day.soldiers), 0);
}

export function readHateRow(input: Reader, general: number, size: number): string {
  const row = input.word(size, 'a binary string');
  if (row.length !== size || /[^01]/.test(row)) input.reject(`general ${general + 1} needs ${size} binary digits`);
  return row;
}

function readHaters(input: Reader, generals: number, size: number): Int32Array {
  const haters = new Int32Array(size);
  for (let general = 0; general < generals; general++) {
    const row = readHateRow(input, general, size);
    for (let soldier = 0; soldier < size; soldier++) haters[soldier] |= Number(row[soldier]) << general;
  }
  return haters;
}

/** A commander may have a higher number than those whom he commands. */
export function readHierarchy(input: Reader, size: number): Pick<Army, 'label' | 'end'> {
  const commanded = Array.from({ length: size + 1 }, (): number[] => []);
  input.int(0, 0, 'the commander of soldier 1');
  for (let soldier = 2; soldier <= size; soldier++) commanded[input.int(1, size, 'a commander')].push(soldier);
  const label = new Int32Array(size);
  const end = new Int32Array(size);
  let visited = 0;
  const visit = (soldier: number): void => {
    const index = visited++;
    label[index] = soldier;
    for (const next of commanded[soldier]) visit(next);
    end[index] = visited;
  };
  visit(1);
  if (visited < size) {
    const stray = commanded.findIndex((_, soldier) => !label.includes(soldier));
    input.reject(`soldier ${stray} is not a subordinate of soldier 1`);
  }
  return { label, end };
}

export function readArmies(input: Reader): Army[] {
  return Array.from({ length: readCaseCount(input) }, (): Army => {
    const generals = input.int(1, MAX_GENERALS, 'the number of generals');
    const size = input.int(1, MAX_SOLDIERS, 'the number of soldiers');
    const haters = readHaters(input, generals, size);
    const wage = Array.from({ length: size }, () => input.int(1, 1e6, 'a wage'));
    const { label, end } = readHierarchy(input, size);
    return {
      generals,
      size,
      label,
      end,
      haters: label.map((soldier) => haters[soldier - 1]),
      wage: label.map((soldier) => wage[soldier - 1]),
    };
  });
}
