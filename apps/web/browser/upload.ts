/** Sends the form in the background, to show progress and to keep the chosen files if it is refused. */
export function mount(element: HTMLElement): void {
  const form = element as HTMLFormElement;
  const sending = form.querySelector('[data-sending]') as HTMLElement;
  const refusal = form.querySelector('[data-refusal]') as HTMLElement;
  const button = form.querySelector('button[type=submit]') as HTMLButtonElement;
  const [bar, label] = sending.children as unknown as [HTMLProgressElement, HTMLElement];

  const show = (busy: boolean, reason = ''): void => {
    [button.disabled, sending.hidden, refusal.hidden] = [busy, !busy, !reason];
    refusal.textContent = reason;
  };
  const showProgress = ({ loaded, total }: ProgressEvent): void => {
    if (loaded < total) bar.value = loaded / total;
    else bar.removeAttribute('value');
    label.textContent = loaded < total ? `Sending: ${Math.floor((100 * loaded) / total)}%` : 'Reading the files';
  };
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    const request = new XMLHttpRequest();
    request.open('POST', form.getAttribute('action') ?? '');
    request.setRequestHeader('Accept', 'application/json');
    // The page that the reply leads to is fetched again below, and its notice must wait for that.
    request.setRequestHeader('X-Live-Refresh', '1');
    request.responseType = 'json';
    request.upload.onprogress = showProgress;
    request.onerror = (): void =>
      show(false, 'The upload was cut short. Check your connection and the size of the files.');
    request.onload = (): void => {
      if (request.status < 400) location.assign(request.responseURL);
      else show(false, request.response?.detail ?? `The server refused the upload (${request.status}).`);
    };
    show(true);
    request.send(new FormData(form));
  });
  addEventListener('pageshow', () => show(false));
}
