import { join } from 'node:path';
import axe from 'axe-core';
import { type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { expect } from 'vitest';
import { findCommand } from '../../../judge/src/sandbox/host.ts';
import type { Person } from './site.ts';

const DESKTOP = { width: 1280, height: 800 };
const PHONE = { width: 375, height: 740 };

export type Browser = Awaited<ReturnType<typeof openBrowser>>;

/** For use under `describe.runIf(needs('chromium'))`. */
export async function openBrowser(site: { url: string }) {
  const browser = await chromium.launch({ executablePath: findCommand('chromium') });
  const faults: string[] = [];
  return {
    /** A tab with cookies of its own, in which `goto` takes a path. It accepts every question that a form asks. */
    async tab(as: Person | null = null, options: BrowserContextOptions = {}): Promise<Page> {
      const context = await browser.newContext({ baseURL: site.url, viewport: DESKTOP, locale: 'en-GB', ...options });
      context.setDefaultTimeout(60_000);
      if (as) await context.addCookies([{ name: 'podium_session', value: as.session, url: site.url }]);
      const page = await context.newPage();
      page.on('pageerror', (error) => faults.push(`${page.url()}: ${error.message}`));
      page.on('console', (message) => {
        if (message.text().includes('Content Security Policy')) faults.push(`${page.url()}: ${message.text()}`);
      });
      page.on('dialog', (dialog) => {
        if (dialog.type() === 'alert') faults.push(`${page.url()}: a script called alert()`);
        void dialog.accept();
      });
      return page;
    },

    /** Fails if any page threw, broke the content security policy or raised an alert. */
    async close(): Promise<void> {
      await browser.close();
      expect(faults).toEqual([]);
    },
  };
}

async function photograph(page: Page, folder: string, name: string): Promise<void> {
  for (const [width, viewport] of Object.entries({ phone: PHONE, desktop: DESKTOP })) {
    await page.setViewportSize(viewport);
    for (const colorScheme of ['dark', 'light'] as const) {
      await page.emulateMedia({ colorScheme });
      await page.screenshot({ path: join(folder, `${name}-${width}-${colorScheme}.png`), fullPage: true });
    }
  }
}

/**
 * Holds the page as it stands to axe, and to the width of a phone. With `SCREENSHOTS=FOLDER`, also saves pictures
 * of it at both widths, light and dark.
 */
export async function review(page: Page, name: string): Promise<void> {
  await page.evaluate('document.fonts.ready');
  if (process.env.SCREENSHOTS) await photograph(page, process.env.SCREENSHOTS, name);
  await page.evaluate(`window.axe || (() => { ${axe.source} })()`);
  const { violations } = await page.evaluate<axe.AxeResults>(
    `axe.run({ resultTypes: ['violations'], iframes: false, preload: false })`,
  );
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  const described = serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
  expect(described, `axe on ${name}`).toEqual([]);
  await page.setViewportSize(PHONE);
  const width = await page.evaluate<number>('document.documentElement.scrollWidth');
  await page.setViewportSize(DESKTOP);
  expect(width, `the width of ${name} on a phone`).toBeLessThanOrEqual(PHONE.width);
}

export function press(page: Page, name: string): Promise<void> {
  return page.getByRole('button', { name, exact: true }).click();
}

export function follow(page: Page, name: string): Promise<void> {
  return page.locator('main').getByRole('link', { name, exact: true }).click();
}

/** Waits until the rows of the page's tables match, each read as words with one space between them. */
export async function rowsBecome(page: Page, patterns: RegExp[]): Promise<void> {
  const read = async () =>
    (await page.locator('.table-frame tbody tr').allInnerTexts()).map((row) => row.replace(/\s+/g, ' ').trim());
  await expect.poll(read, { timeout: 60_000 }).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
}

/** For a file input. */
export function textFile(name: string, text: string) {
  return { name, mimeType: 'text/plain', buffer: Buffer.from(text) };
}

export async function logIn(page: Page, name: string, password: string): Promise<void> {
  await page.goto('/login');
  await page.getByLabel('Name').fill(name);
  await page.getByLabel('Password').fill(password);
  await press(page, 'Log in');
  await page.locator('.account-link').waitFor();
}

/** Ends when the source has been accepted. */
export async function submitInBrowser(page: Page, slug: string, name: string, source: string): Promise<void> {
  await page.goto(`/problems/${slug}/submit`);
  await page.locator('.cm-content').waitFor();
  await page.locator('input[type=file]').setInputFiles(textFile(name, source));
  await page.locator('.cm-content', { hasText: source.slice(0, 12) }).waitFor();
  await press(page, 'Submit');
  await page.locator('.verdict', { hasText: 'Accepted' }).waitFor();
}
