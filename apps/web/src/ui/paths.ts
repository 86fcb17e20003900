type QueryValues = Record<string, string | number | null | undefined>;

/** The address with these query values set. Null, undefined and the empty string remove one. */
export function withQuery(address: string, values: QueryValues): string {
  const [path, ...rest] = address.split('?');
  const query = new URLSearchParams(rest.join('?'));
  for (const [name, value] of Object.entries(values)) {
    if (value === null || value === undefined || value === '') query.delete(name);
    else query.set(name, String(value));
  }
  return query.size > 0 ? `${path}?${query}` : path;
}

export function pathOf(address: string): string {
  return address.split('?')[0];
}

export function userPath(name: string): string {
  return `/users/${encodeURIComponent(name)}`;
}

export function loginPath(next: string): string {
  return withQuery('/login', { next: next === '/' ? null : next });
}

/** Where to go after a form, if it is a path on this site: `//host` and `/\host` are not. */
export function localPath(next: string | undefined): string {
  return next && /^\/(?![/\\])[!-~]*$/.test(next) ? next : '/';
}
