import type { Command } from 'commander';
import { adminCommand } from './commands/admin.ts';
import { backupCommand } from './commands/backup.ts';
import { checkCommand } from './commands/check.ts';
import { demoCommand } from './commands/demo.ts';
import { doctorCommand } from './commands/doctor.ts';
import { downloadCommand } from './commands/download.ts';
import { exportCommand } from './commands/export.ts';
import { gcCommand } from './commands/gc.ts';
import { generateCommand } from './commands/generate.ts';
import { importCommand } from './commands/import.ts';
import { leaderboardCommand } from './commands/leaderboard.ts';
import { loginCommand, logoutCommand } from './commands/login.ts';
import { newCommand } from './commands/new.ts';
import { publishCommand } from './commands/publish.ts';
import { rejudgeCommand } from './commands/rejudge.ts';
import { restoreCommand } from './commands/restore.ts';
import { runCommand } from './commands/run.ts';
import { solveCommand } from './commands/solve.ts';
import { submitCommand } from './commands/submit.ts';
import { upCommand } from './commands/up.ts';
import { uploadCommand } from './commands/upload.ts';
import { verifyCommand } from './commands/verify.ts';
import { webCommand } from './commands/web.ts';
import { workerCommand } from './commands/worker.ts';

/**
 * One line a command, in the order of `podium --help`. Each file adds itself with `program.command(...)`,
 * and imports what is slow to load (core, web, worker) inside its action, so that local commands start fast.
 */
export const COMMANDS: ((program: Command) => void)[] = [
  upCommand,
  demoCommand,
  webCommand,
  workerCommand,
  runCommand,
  checkCommand,
  solveCommand,
  generateCommand,
  verifyCommand,
  newCommand,
  exportCommand,
  loginCommand,
  logoutCommand,
  submitCommand,
  leaderboardCommand,
  downloadCommand,
  uploadCommand,
  importCommand,
  publishCommand,
  rejudgeCommand,
  doctorCommand,
  adminCommand,
  backupCommand,
  restoreCommand,
  gcCommand,
];
