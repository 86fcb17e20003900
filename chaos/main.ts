/** `npm run chaos -- [--short] [--seed N] [--only PART]`. The seed fixes the plan, not the timing. */
import { writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { execa } from 'execa';
import { Random } from '../checkers/kit/random.ts';
import { needs } from '../test/needs.ts';
import { runChaos } from './run.ts';
import { type Backend, Site } from './site.ts';

const PARTS = ['postgres', 'redis', 'machines'];

const { short, seed, only } = new Command('npm run chaos --')
  .option('--short', '70 submissions and each fault once, in place of 500 and three times')
  .option('--seed <text>', 'what fixes the order of faults and the submissions', '1')
  .addOption(new Option('--only <part>', 'one queue backend, or the workers on other machines').choices(PARTS))
  .parse()
  .opts<{ short?: boolean; seed: string; only?: string }>();

const size = short ? { submissions: 70, rounds: 1 } : { submissions: 500, rounds: 3 };

async function strikeQueue(backend: Backend): Promise<void> {
  console.error(`The ${backend} queue, seed ${seed}:`);
  const site = await Site.open(backend);
  try {
    const interrupted = await runChaos(site, { ...size, random: new Random(`${seed} ${backend}`) });
    console.log(
      `${backend}: ${size.submissions} submissions, ${interrupted} attempts interrupted; ` +
        'none lost, stuck, misjudged or counted twice, and the standings equal a rebuild.',
    );
  } catch (error) {
    const log = join(tmpdir(), `podium-chaos-${backend}-${process.pid}.log`);
    writeFileSync(log, site.log());
    console.error(error, `\nWhat the site logged is in ${log}`);
    process.exitCode = 1;
  }
  await site.close();
}

async function cutOffWorker(): Promise<void> {
  const script = join(import.meta.dirname, 'machines.ts');
  const { failed } = await execa({ stdio: 'inherit', reject: false })`unshare --net ${process.execPath} ${script}`;
  if (failed) process.exitCode = 1;
}

const wanted = (part: string): boolean => (only ?? part) === part;
const mayMakeNetworks = (): boolean => needs('ip') && needs('root, to make networks', process.getuid?.() === 0);

if (wanted('postgres')) await strikeQueue('postgres');
if (wanted('redis') && needs('redis-server')) await strikeQueue('redis');
if (wanted('machines') && needs('redis-server') && mayMakeNetworks()) await cutOffWorker();
process.exit();
