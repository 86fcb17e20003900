import { parseCookie } from 'cookie';
import type { Request, Response } from 'express';

type CookieName = 'session' | 'notice' | 'theme' | 'languages' | 'sign_in';

/** Over TLS, the prefix keeps a neighbouring subdomain from setting the cookie. */
function fullName(request: Request, name: CookieName): string {
  return `${request.secure ? '__Host-' : ''}podium_${name}`;
}

export function readCookie(request: Request, name: CookieName): string | undefined {
  return parseCookie(request.headers.cookie ?? '')[fullName(request, name)] || undefined;
}

/**
 * An empty value removes the cookie. With no `lifetimeMs`, it lasts until the browser closes. It is given a lifetime,
 * and not a date, because a browser's clock may be wrong.
 */
export function writeCookie(response: Response, name: CookieName, value: string, lifetimeMs?: number): void {
  response.cookie(fullName(response.req, name), value, {
    httpOnly: true,
    sameSite: 'lax',
    secure: response.req.secure,
    ...(value ? { maxAge: lifetimeMs } : { expires: new Date(0) }),
  });
}
