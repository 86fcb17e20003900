import { showInRegions } from './live.ts';

async function startRun(form: HTMLFormElement, button: HTMLButtonElement): Promise<string> {
  const request = { method: 'POST', body: new FormData(form, button), headers: { Accept: 'application/json' } };
  const response = await fetch(button.formAction, request).catch(() => {
    throw new Error('The server cannot be reached. Your source is still here.');
  });
  const { address, detail } = await response.json().catch(() => ({}));
  if (!address) throw new Error(detail ?? `The server answered with error ${response.status}.`);
  return address;
}

/** Makes the form's "Run" buttons show their result below it, without leaving the page. */
export function runInPlace(form: HTMLFormElement): void {
  const failure = form.querySelector<HTMLElement>('[data-failure]');
  form.addEventListener('submit', async (event) => {
    const button = event.submitter;
    if (!failure || !(button instanceof HTMLButtonElement) || button.name !== 'on') return;
    event.preventDefault();
    failure.hidden = true;
    try {
      await showInRegions(await startRun(form, button));
      document.getElementById('run')?.scrollIntoView({ behavior: 'smooth', block: 'nearest' });
    } catch (error) {
      failure.textContent = (error as Error).message;
      failure.hidden = false;
    }
  });
}
