import { existsSync } from 'node:fs';
import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError, type Scaffold, scaffoldFiles } from '@podium/judge';
import { type Command, Option } from 'commander';

interface NewOptions extends Partial<Scaffold> {
  challenge?: boolean;
}

async function create(folder: string, options: NewOptions): Promise<void> {
  if (existsSync(folder) && (await readdir(folder)).length > 0)
    throw new InputError(`${folder} exists, and is not empty.`);
  const kind = options.challenge ? 'challenge' : (options.kind ?? 'exact');
  const files = await scaffoldFiles({ kind, title: options.title ?? basename(resolve(folder)) });
  for (const [path, text] of files) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), text);
    console.log(join(folder, path));
  }
  console.log(`\nThis is a small problem that works. Make it yours, and test it with: podium verify ${folder}`);
}

export function newCommand(program: Command): void {
  program
    .command('new')
    .description('start a problem package')
    .argument('<dir>', "the folder to create; its name is the problem's slug")
    .addOption(
      new Option('--kind <kind>', 'right or wrong answers, or scored ones (default: exact)').choices([
        'exact',
        'challenge',
      ]),
    )
    .addOption(new Option('--challenge', 'short for --kind challenge').conflicts('kind'))
    .option('--title <title>', "the problem's title")
    .action(create);
}
