import { type LineReader, runValidator } from 'podium/kit';

function validate(input: LineReader): void {
  const [count] = input.lineOfInts(1, 2, 100_000, 'n');
  input.lineOfInts(count, 1, 1e9, 'a number');
}

runValidator(validate);
