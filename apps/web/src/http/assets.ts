import { readFileSync } from 'node:fs';
import { installPath, SetupError } from '@podium/judge';

/** The addresses of what every page loads. Each name holds a hash of the content. */
export interface Assets {
  script: string;
  style: string;
  icon: string;
}

export const ASSETS_FOLDER = installPath('apps/web/dist/assets');
export const MANIFEST = installPath('apps/web/dist/manifest.json');

export function readAssets(): Assets {
  try {
    return JSON.parse(readFileSync(MANIFEST, 'utf8'));
  } catch {
    throw new SetupError('The site’s scripts and styles have not been built: run `npm run build`.');
  }
}
