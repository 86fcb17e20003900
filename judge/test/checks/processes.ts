import { readdirSync, readFileSync } from 'node:fs';

/** The ids of the processes for which this file of /proc holds exactly this text. */
export function processesWith(file: string, text: string): string[] {
  return readdirSync('/proc').filter((id) => {
    try {
      return /^\d+$/.test(id) && readFileSync(`/proc/${id}/${file}`, 'utf8') === text;
    } catch {
      return false;
    }
  });
}
