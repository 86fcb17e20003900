import { parseCookie } from 'cookie';
import type { Request, Response } from 'express';

type CookieName = 'session' | 'notice' | 'theme' | 'languages';

/** Over TLS, the prefix keeps a neighbouring subdomain from setting the cookie. */
function fullName(request: Request, name: CookieName): string {
  return `${request.secure ? '__Host-' : ''}podium_${name}`;
}

export function readCookie(request: Request, name: CookieName): string | undefined {
  return parseCookie(request.headers.cookie ?? '')[fullName(request, name)] || undefined;
}

/** An empty value removes the cookie. With no `expires`, it lasts until the browser closes. */
export function writeCookie(response: Response, name: CookieName, value: string, expires?: Date): void {
  response.cookie(fullName(response.req, name), value, {
    httpOnly: true,
    sameSite: 'lax',
    secure: response.req.secure,
    expires: value ? expires : new Date(0),
  });
}
