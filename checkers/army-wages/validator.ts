import type { LineReader, Validator } from '../kit/index.ts';

const CASES = 50;
const GENERALS = 16;
const SOLDIERS = 128;
const MAX_WAGE = 100;

function validateHierarchy(input: LineReader): void {
  const commander = [0, input.int(0, 0, 'the commander of soldier 1')];
  while (commander.length <= SOLDIERS) commander.push(input.int(1, SOLDIERS, 'a commander'));
  for (let soldier = 2; soldier <= SOLDIERS; soldier++) {
    let above = soldier;
    for (let step = 0; step < SOLDIERS && above !== 1; step++) above = commander[above];
    if (above !== 1) input.reject(`soldier ${soldier} is not a subordinate of soldier 1`);
  }
  input.endLine();
}

const validator: Validator = (input: LineReader): void => {
  input.lineOfInts(1, CASES, CASES, 'T');
  for (let index = 0; index < CASES; index++) {
    input.int(GENERALS, GENERALS, 'M');
    input.lineOfInts(1, SOLDIERS, SOLDIERS, 'N');
    for (let general = 0; general < GENERALS; general++) {
      const row = input.word(SOLDIERS, 'a binary string');
      if (row.length !== SOLDIERS || /[^01]/.test(row)) input.reject(`expected ${SOLDIERS} binary digits`);
      input.endLine();
    }
    input.lineOfInts(SOLDIERS, 1, MAX_WAGE, 'a wage');
    validateHierarchy(input);
  }
};

export default validator;
