const COPIED_FOR_MS = 1500;

/** The clipboard API exists only over TLS and on localhost, and a contest's own network often has neither. */
async function copy(block: Element): Promise<void> {
  try {
    await navigator.clipboard.writeText(block.textContent);
  } catch {
    getSelection()?.selectAllChildren(block);
    if (!document.execCommand('copy')) throw new Error('The browser would not copy.');
    getSelection()?.removeAllRanges();
  }
}

/** Copy and Print buttons, and the questions that forms ask before they are sent. */
export function watchClicks(): void {
  document.addEventListener('click', async ({ target }) => {
    if ((target as Element).closest('[data-print]')) return print();
    const button = (target as Element).closest('[data-copy]');
    const block = button?.closest('figure')?.querySelector('[data-copied], code');
    if (!button || !block) return;
    button.textContent = await copy(block).then(
      () => 'Copied',
      () => 'Press Ctrl+C',
    );
    setTimeout(() => button.replaceChildren('Copy'), COPIED_FOR_MS);
  });
  const ask = (event: SubmitEvent): void => {
    const question = (event.target as HTMLFormElement).getAttribute('data-confirm');
    if (!question || confirm(question)) return;
    event.preventDefault();
    event.stopPropagation();
  };
  document.addEventListener('submit', ask, { capture: true });
}
