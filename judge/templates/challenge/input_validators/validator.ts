import { type LineReader, runValidator } from 'podium/kit';

function validate(input: LineReader): void {
  const [crates] = input.lineOfInts(2, 1, 1000, 'n or k');
  input.lineOfInts(crates, 1, 1e6, 'a weight');
}

runValidator(validate);
