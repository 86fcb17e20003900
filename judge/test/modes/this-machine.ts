/** `npm run corpus`: every check, in this machine's best mode and as an ordinary user. It takes checks/main.ts's options. */
import { execa } from 'execa';
import { installPath } from '../../src/install.ts';
import { Sandbox } from '../../src/sandbox/sandbox.ts';
import { runAsOrdinaryUser } from './ordinary-user.ts';

const args = process.argv.slice(2);
const sandbox = await Sandbox.open();
await sandbox.close();
const checks = installPath('judge', 'test', 'checks', 'main.ts');
const best = await execa(process.execPath, [checks, sandbox.mode, ...args], { stdio: 'inherit', reject: false });
const ordinary = await runAsOrdinaryUser(args, { stdio: 'inherit' });
process.exitCode = best.failed || ordinary.failed ? 1 : 0;
