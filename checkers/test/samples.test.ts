import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { sample, validate } from './programs.ts';

const testdata = new URL('../../testdata/', import.meta.url);
const slugs = readdirSync(testdata).filter((slug) => existsSync(new URL(`${slug}/problem.yaml`, testdata)));

// Podium leaves samples unvalidated, but other judges that read an exported package do not.
test.each(slugs)("the samples of %s are valid under their group's flags, and need any that it has", async (slug) => {
  const { default: validator } = await import(`../${slug}/validator.ts`);
  const folder = new URL(`${slug}/data/sample/`, testdata);
  const group = new URL('test_group.yaml', folder);
  const flags = existsSync(group) ? parse(readFileSync(group, 'utf8')).input_validator_args : [];
  const names = readdirSync(folder).filter((name) => name.endsWith('.in'));
  expect(names).not.toEqual([]);
  for (const name of names) {
    const { input } = sample(slug, name.replace('.in', ''));
    expect(validate(validator, input, flags)).toBeNull();
    expect(validate(validator, input) === null).toBe(flags.length === 0);
  }
});
