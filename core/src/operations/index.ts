export { backUp, restore } from './backup.ts';
export { collectBlobs } from './collect.ts';
export { lockFolder, SECRET_FOLDERS, withDatabase } from './data-folder.ts';
export { readManifest } from './manifest.ts';
export { siteStore, storedFiles } from './stored-files.ts';
