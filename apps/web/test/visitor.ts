/** A browser without scripts: it keeps cookies, and follows no redirects. */
export class Visitor {
  readonly cookies = new Map<string, string>();
  readonly origin: string;

  constructor(origin: string) {
    this.origin = origin;
  }

  async get(path: string, init: RequestInit = {}) {
    const cookie = [...this.cookies].map((pair) => pair.join('=')).join('; ');
    const response = await fetch(this.origin + path, {
      redirect: 'manual',
      ...init,
      headers: { cookie, ...init.headers },
    });
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line) ?? [];
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    const { status, headers } = response;
    return { status, headers, location: headers.get('location'), text: await response.text() };
  }

  async formToken(): Promise<string> {
    return /name="csrf-token" content="(\w+)"/.exec((await this.get('/login')).text)?.[1] ?? '';
  }

  /** Sends a form with its token: as multipart if a value is a file. */
  async post(path: string, fields: Record<string, string | File> = {}, headers: Record<string, string> = {}) {
    const all = { csrf: await this.formToken(), ...fields };
    const multipart = Object.values(fields).some((value) => value instanceof File);
    const body = multipart ? formData(all) : new URLSearchParams(all as Record<string, string>);
    return this.get(path, { method: 'POST', body, headers });
  }
}

export function formData(fields: Record<string, string | File>): FormData {
  const data = new FormData();
  for (const [name, value] of Object.entries(fields)) data.append(name, value);
  return data;
}
