import picomatch from 'picomatch';

/** The ICPC rule: only `*` and braces are special, and a path matches when it or a folder above it does. */
export function matchesGlob(glob: string, path: string): boolean {
  const matches = picomatch(glob.replace(/[^\w*{},/.-]/g, '\\$&') || '/', { dot: true, noglobstar: true });
  const parts = path.split('/');
  return parts.some((_, index) => matches(parts.slice(0, index + 1).join('/')));
}
