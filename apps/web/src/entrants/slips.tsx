import { accountsCsv, type Slip } from '@podium/core';
import type { Request } from 'express';
import type { VNode } from 'preact';
import { Section } from '../ui/index.ts';

export type { Slip };

/** The address by which the manager has reached the site. */
export function siteAddress(request: Request): string {
  return `${request.protocol}://${request.host}`;
}

/** A page that has these prints nothing else. `title` is the contest's or the group's. */
export function LoginSlips({ site, title, slips }: { site: string; title: string; slips: Slip[] }): VNode | null {
  if (slips.length === 0) return null;
  const actions = (
    <>
      <button type="button" class="button small primary needs-script" data-print>
        Print
      </button>
      {slips.some(({ isGiven }) => !isGiven) && (
        <a
          class="button small"
          download="passwords.csv"
          href={`data:text/csv;charset=utf-8,${encodeURIComponent(accountsCsv(slips))}`}
        >
          Download
        </a>
      )}
    </>
  );
  return (
    <Section title="Login slips" actions={actions}>
      <p>Print this page or download the passwords now: they are not shown again.</p>
      <ul class="slips">
        {slips.map(({ name, password, holder }) => (
          <li>
            <p class="slip-title">
              <bdi>{title}</bdi>
            </p>
            {holder && (
              <p class="slip-holder">
                <bdi>{holder}</bdi>
              </p>
            )}
            <dl>
              {Object.entries({ Address: site, 'User name': name, Password: password }).map(([label, value]) => (
                <>
                  <dt>{label}</dt>
                  <dd>
                    <bdi>{value}</bdi>
                  </dd>
                </>
              ))}
            </dl>
          </li>
        ))}
      </ul>
    </Section>
  );
}

/** The sentences in which an import says what it made of the file. */
export function ImportNotes({ notes }: { notes: string[] }): VNode {
  return (
    <ul class="import-notes">
      {notes.map((note) => (
        <li>{note}</li>
      ))}
    </ul>
  );
}
