import type { Command } from 'commander';
import { dataOption, type SiteOptions, siteSettings } from '../server/options.ts';

const DAY_MS = 24 * 60 * 60 * 1000;

export function gcCommand(program: Command): void {
  program
    .command('gc')
    .description('remove stored files that nothing uses and that are over a day old')
    .option('--dry-run', 'only count them')
    .option('--force', 'go on even if files that the database needs are missing')
    .addOption(dataOption)
    .action(async ({ dryRun, force, ...options }: SiteOptions & { dryRun?: boolean; force?: boolean }) => {
      const { collectBlobs, siteStore, withDatabase } = await import('@podium/core');
      const settings = await siteSettings(options);
      const { files, bytes } = await withDatabase(settings, (url) =>
        collectBlobs(url, siteStore(settings), { graceMs: DAY_MS, dryRun, force }),
      );
      console.log(`${dryRun ? 'Would remove' : 'Removed'} ${files} files (${(bytes / 2 ** 20).toFixed(1)} MiB).`);
    });
}
