import type { Settings } from '@podium/core/settings';
import { builtInPackages, SetupError } from '@podium/judge';
import type { Command } from 'commander';
import { dataOption, hostOption, portOption, type SiteOptions } from '../server/options.ts';
import { checkPort } from '../server/port.ts';

/** The slugs of the built-in problems to load. */
async function chosenProblems({ builtInProblems }: Settings): Promise<string[]> {
  const known = (await builtInPackages()).map(({ slug }) => slug);
  if (builtInProblems === 'all') return known;
  const slugs = builtInProblems === 'none' ? [] : builtInProblems.split(/[\s,]+/).filter(Boolean);
  const unknown = slugs.find((slug) => !known.includes(slug));
  if (unknown)
    throw new SetupError(`PODIUM_BUILT_IN_PROBLEMS names ${unknown}, which is not one of: ${known.join(', ')}.`);
  return slugs;
}

async function start(settings: Settings): Promise<() => Promise<void>> {
  await checkPort(settings.host, settings.port);
  const builtIn = await chosenProblems(settings);
  const { ensureAdmin, loadBuiltInProblems, openCore } = await import('@podium/core');
  const { startWeb } = await import('@podium/web');
  const core = await openCore(settings);
  // Shown at once: only its hash is kept, so a failure further on would lose it.
  const admin = await ensureAdmin(core);
  if (admin && settings.oidcOnly) console.log(`To log in as the admin, run: podium admin login-link ${admin.name}`);
  else if (admin) {
    console.log(`Log in as ${admin.name} with the password ${admin.password} (it is shown only this once).`);
  }
  await loadBuiltInProblems(core, builtIn);
  const web = await startWeb(core);
  console.log(`Podium is at ${web.url}`);
  return async () => {
    await web.close();
    await core.close();
  };
}

export function webCommand(program: Command): void {
  program
    .command('web')
    .description('run the web server alone')
    .addOption(portOption)
    .addOption(hostOption)
    .addOption(dataOption)
    .action(async (options: SiteOptions) => (await import('../server/role.ts')).runRole(options, start));
}
