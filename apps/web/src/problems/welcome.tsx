import type { VNode } from 'preact';
import { usePage } from '../ui/index.ts';

/** What a stranger sees first. */
export function Welcome(): VNode {
  const { registrationOpen } = usePage();
  return (
    <div class="welcome">
      <div>
        <h1>Solve it. Then solve it better.</h1>
        <p class="lead">
          Pick a problem, send a program, and watch it judged test by test. Exact problems have right answers; in a
          challenge, there is always a better score to find.
        </p>
        <div class="row">
          <a class="button primary" href={registrationOpen ? '/register' : '/login'}>
            {registrationOpen ? 'Create an account' : 'Log in to take part'}
          </a>
          <a class="button" href="/leaderboard">
            See who leads
          </a>
        </div>
      </div>
      <div class="steps wide-only" aria-hidden="true">
        <span data-place="2" />
        <span data-place="1" />
        <span data-place="3" />
      </div>
    </div>
  );
}
