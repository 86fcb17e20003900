/** An island enhances the element that names it in `data-island`. It may return how to undo that. */
type Island = { mount(element: HTMLElement): unknown };

/** Each is fetched only by a page that has it. */
const ISLANDS: Record<string, () => Promise<Island>> = {
  chart: () => import('./chart.ts'),
  editor: () => import('./editor.ts'),
  highlight: () => import('./highlight.ts'),
  'local-time': () => import('./local-time.ts'),
  reveal: () => import('./reveal.ts'),
  'statement-preview': () => import('./statement-preview.ts'),
  upload: () => import('./upload.ts'),
};

const mounted = new Map<HTMLElement, Promise<unknown>>();

/** Brings the running islands into line with the document. */
export function mountIslands(): void {
  for (const [element, mounting] of mounted) {
    if (element.isConnected) continue;
    mounted.delete(element);
    void mounting.then((undo) => typeof undo === 'function' && undo());
  }
  for (const element of document.querySelectorAll<HTMLElement>('[data-island]')) {
    if (mounted.has(element)) continue;
    const mounting = ISLANDS[element.dataset.island ?? '']().then((island) => island.mount(element));
    mounted.set(element, mounting);
  }
}
