import type { LineReader } from '../kit/index.ts';
import { readInstance } from './instance.ts';

export default function validate(input: LineReader): void {
  readInstance(input, (): void => input.endLine());
}
