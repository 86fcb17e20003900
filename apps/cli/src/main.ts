import { readFileSync } from 'node:fs';
import { installPath } from '@podium/judge';
import { Command } from 'commander';
import { COMMANDS } from './commands.ts';
import { reportFailure } from './failure.ts';

const { version, description } = JSON.parse(readFileSync(installPath('package.json'), 'utf8'));

// Set before any command is added, because commands inherit these settings when they are made.
const program = new Command('podium').description(description).version(version).exitOverride();
for (const register of COMMANDS) register(program);

try {
  await program.parseAsync();
} catch (error) {
  process.exit(reportFailure(error));
}
