import type { Command } from 'commander';

/**
 * One line a command, in the order of `podium --help`. Each file adds itself with `program.command(...)`,
 * and imports what is slow to load (core, web, worker) inside its action, so that local commands start fast.
 */
export const COMMANDS: ((program: Command) => void)[] = [
  // server commands, then local ones
];
