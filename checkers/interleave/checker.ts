import type { Acceptance, Texts } from '../kit/index.ts';
import { costOf, readInstance, readInterleaving } from './instance.ts';

export default function check({ input, output }: Texts): Acceptance {
  const cost = costOf(readInterleaving(readInstance(input), output));
  return { score: cost, message: `cost ${cost}` };
}
