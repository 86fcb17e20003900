import { randomUUID } from 'node:crypto';
import { withFiles } from '../archive/open.ts';
import { installPath } from '../install.ts';
import type { Scoring } from '../model/test-set.ts';

export interface Scaffold {
  kind: Scoring['kind'];
  title: string;
}

/** A small problem that works, to be edited into another: each file's text, by its path. */
export function scaffoldFiles({ kind, title }: Scaffold): Promise<Map<string, string>> {
  return withFiles([{ name: kind, path: installPath('judge', 'templates', kind) }], undefined, async (tree) => {
    const files = new Map<string, string>();
    for (const path of tree.paths()) files.set(path, await tree.text(path));
    const identity = `name: ${JSON.stringify(title)}\nuuid: ${randomUUID()}`;
    return files.set(
      'problem.yaml',
      (await tree.text('problem.yaml')).replace(/^name:.*$/m, () => identity),
    );
  });
}
