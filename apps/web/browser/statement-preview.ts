const PAUSE_MS = 200;

/** Shows the statement as the server will render it, whenever typing pauses. One request is under way at a time. */
export function mount(element: HTMLElement): void {
  const { action = '', slug = '', format = '' } = element.dataset;
  const editor = element.querySelector('textarea') as HTMLTextAreaElement;
  const preview = element.querySelector('[data-preview]') as HTMLElement;
  const csrf = document.querySelector<HTMLMetaElement>('meta[name=csrf-token]')?.content ?? '';
  let timer: ReturnType<typeof setTimeout> | undefined;
  let waiting = false;

  const refresh = async (): Promise<void> => {
    if (waiting) return;
    waiting = true;
    const text = editor.value;
    const body = new URLSearchParams({ csrf, slug, format, text });
    const reply = await fetch(action, { method: 'POST', body, headers: { Accept: 'application/json' } })
      .then((response) => response.json())
      .catch(() => ({ detail: 'The server cannot be reached, so there is no preview.' }));
    waiting = false;
    if (text !== editor.value) return refresh();
    if (reply.html === undefined) preview.textContent = reply.detail;
    else preview.innerHTML = reply.html;
  };
  editor.addEventListener('input', () => {
    clearTimeout(timer);
    timer = setTimeout(refresh, PAUSE_MS);
  });
  void refresh();
}
