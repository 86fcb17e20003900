import type { Command } from 'commander';
import { dataOption, hostOption, portOption, type SiteOptions, siteSettings } from '../server/options.ts';

export function demoCommand(program: Command): void {
  program
    .command('demo')
    .description("like up, and fill the leaderboards by judging the jury's solutions")
    .addOption(portOption)
    .addOption(hostOption)
    .addOption(dataOption)
    .option('--force', 'even if the site has real submissions')
    .action(async (options: SiteOptions & { force?: boolean }) => {
      const { runDemo } = await import('../server/demo.ts');
      await runDemo(await siteSettings(options), Boolean(options.force));
      process.exit(0);
    });
}
