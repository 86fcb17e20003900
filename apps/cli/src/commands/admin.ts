import { InputError } from '@podium/judge';
import type { Command } from 'commander';
import { dataOption, type SiteOptions, siteSettings } from '../server/options.ts';

async function resetPassword(wanted: string, options: SiteOptions): Promise<void> {
  const { openCore, Refusal, resetPasswordAsOperator, withDatabase } = await import('@podium/core');
  const settings = await siteSettings(options);
  await withDatabase(settings, async (databaseUrl) => {
    const core = await openCore({ ...settings, databaseUrl, redisUrl: undefined });
    try {
      const { name, password } = await resetPasswordAsOperator(core, wanted);
      console.log(`Log in as ${name} with the password ${password}`);
    } catch (error) {
      throw error instanceof Refusal ? new InputError(error.message) : error;
    } finally {
      await core.close();
    }
  });
}

export function adminCommand(program: Command): void {
  program
    .command('admin')
    .description('manage a site from its own machine')
    .command('reset-password')
    .description('give a user a new random password, and end their sessions and tokens')
    .argument('[name]', 'the user', 'admin')
    .addOption(dataOption)
    .action(resetPassword);
}
