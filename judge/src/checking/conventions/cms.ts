import { type CheckerConvention, scored, TEST_FILES } from './convention.ts';

const STOCK_MESSAGES = new Map([
  ['translate:success', 'The output is correct.'],
  ['translate:partial', 'The output is partly correct.'],
  ['translate:wrong', 'The output is not correct.'],
]);

export const cms: CheckerConvention = {
  args: () => [TEST_FILES.input, TEST_FILES.answer, TEST_FILES.output],
  read({ exitCode, output, errors }, test) {
    if (exitCode !== 0) return null;
    const message = errors.split('\n')[0].trim();
    return { ...scored(output.split('\n')[0], test), message: STOCK_MESSAGES.get(message) ?? message };
  },
};
