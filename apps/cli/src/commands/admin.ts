import type { Core } from '@podium/core';
import { InputError } from '@podium/judge';
import type { Command } from 'commander';
import { dataOption, type SiteOptions, siteSettings } from '../server/options.ts';

/** The site may be running or not. */
async function withSite(options: SiteOptions, work: (core: Core) => Promise<void>): Promise<void> {
  const { openCore, Refusal, withDatabase } = await import('@podium/core');
  const settings = await siteSettings(options);
  await withDatabase(settings, async (databaseUrl) => {
    const core = await openCore({ ...settings, databaseUrl, redisUrl: undefined });
    try {
      await work(core);
    } catch (error) {
      throw error instanceof Refusal ? new InputError(error.message) : error;
    } finally {
      await core.close();
    }
  });
}

function resetPassword(wanted: string, options: SiteOptions): Promise<void> {
  return withSite(options, async (core) => {
    const { resetPasswordAsOperator } = await import('@podium/core');
    const { name, password } = await resetPasswordAsOperator(core, wanted);
    console.log(`Log in as ${name} with the password ${password}`);
    if (core.settings.oidcOnly) console.error('Note: this site takes no passwords. See `podium admin login-link`.');
  });
}

function printLoginLink(wanted: string, options: SiteOptions): Promise<void> {
  return withSite(options, async (core) => {
    const { createLoginLink, LOGIN_LINK_MINUTES } = await import('@podium/core');
    const { name, path } = await createLoginLink(core, wanted);
    console.log(`To log in as ${name}, open this path on the site within ${LOGIN_LINK_MINUTES} minutes:\n${path}`);
  });
}

export function adminCommand(program: Command): void {
  const admin = program.command('admin').description('manage a site from its own machine');
  admin
    .command('reset-password')
    .description('give a user a new random password, and end their sessions and tokens')
    .argument('[name]', 'the user', 'admin')
    .addOption(dataOption)
    .action(resetPassword);
  admin
    .command('login-link')
    .description('make a link that logs a user in once, with no password and no provider')
    .argument('[name]', 'the user', 'admin')
    .addOption(dataOption)
    .action(printLoginLink);
}
