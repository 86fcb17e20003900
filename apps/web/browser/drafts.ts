/** Storage may be full or forbidden. The editor then works as before, and remembers nothing. */
export function remember(key: string, value: string): void {
  try {
    localStorage.setItem(`podium ${key}`, value);
  } catch {}
}

export function recall(key: string): string | null {
  try {
    return localStorage.getItem(`podium ${key}`);
  } catch {
    return null;
  }
}
