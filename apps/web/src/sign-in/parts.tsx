import type { OwnWaysIn, WaysIn } from '@podium/core';
import type { VNode } from 'preact';
import { ActionButton, Card, withQuery } from '../ui/index.ts';

type Provider = NonNullable<WaysIn['provider']>;

/** A link, since the content security policy lets no form lead to another site, even by a redirect. */
export function ProviderButton({ provider, next }: { provider: Provider; next?: string }): VNode {
  return (
    <Card>
      <a class="button primary" href={withQuery('/sign-in', { next })} rel="nofollow">
        Continue with {provider.name}
      </a>
      {provider.registration && <small class="muted">The first time, this makes you an account here.</small>}
    </Card>
  );
}

export function IdentityCard({ provider: { name }, own }: { provider: Provider; own: OwnWaysIn }): VNode {
  if (!own.provider) {
    return (
      <Card title="Single sign-on">
        <p class="muted">Link your account at {name}, and it will log you in to this one.</p>
        <ActionButton action="/account/identity" look="plain">
          Link my account
        </ActionButton>
      </Card>
    );
  }
  return (
    <Card title="Single sign-on">
      <p class="muted">
        Your account at {name} logs you in to this one. {!own.password && 'It is your only way in.'}
      </p>
      {own.password && (
        <ActionButton action="/account/identity/unlink" look="plain" confirm="You will need your password to log in.">
          Unlink
        </ActionButton>
      )}
    </Card>
  );
}
