/** The keys, the buttons and the caption of a reveal. */
import { RevealBoard } from './reveal-board.ts';
import { movesBefore } from './reveal-order.ts';

const LEAP_PLACES = 10;
/** A browser refuses to change the address as often as a held key repeats. */
const ADDRESS_DELAY_MS = 300;

/** A presenter's remote control sends Page Down and Page Up. */
const KEYS: Record<string, string> = {
  ' ': 'forward',
  ArrowRight: 'forward',
  PageDown: 'forward',
  ArrowLeft: 'back',
  PageUp: 'back',
  ArrowUp: 'leap',
  ArrowDown: 'leap-back',
  Home: 'start',
  End: 'end',
  g: 'place',
  f: 'screen',
};

function captionOf({ steps, taken, order }: RevealBoard): string | undefined {
  const last = steps[taken - 1];
  if (!last) return undefined;
  const { caption } = last.element.dataset;
  return last.to === null ? caption : `${caption} ${order[last.to].rank}`;
}

/** Typing belongs to a field, and the space bar to a button that has the focus. */
function isForControl({ target, key }: KeyboardEvent): boolean {
  return (target as Element).matches(key === ' ' ? 'input, select, button, summary' : 'input, select');
}

export function mount(root: HTMLElement): void {
  const board = new RevealBoard(root);
  const { steps } = board;
  const caption = root.querySelector('.reveal-caption') as HTMLElement;
  const progress = root.querySelector('progress') as HTMLProgressElement;
  const place = root.querySelector('input[name=place]') as HTMLInputElement;
  const opening = caption.textContent;
  let addressTimer: number | undefined;

  function go(wanted: number): void {
    const taken = Math.max(0, Math.min(steps.length, wanted));
    root.classList.toggle('over', taken === steps.length);
    board.show(taken);
    root.dataset.step = String(taken);
    progress.value = taken;
    caption.textContent = captionOf(board) ?? opening;
    clearTimeout(addressTimer);
    addressTimer = window.setTimeout(() => history.replaceState(null, '', `#${taken}`), ADDRESS_DELAY_MS);
  }

  function leap(places: number): void {
    const here = (steps[board.taken]?.from ?? (board.taken === steps.length ? -1 : board.order.length)) + 1;
    const there = movesBefore(steps, Math.max(1, here - places));
    go(places > 0 ? Math.max(there, board.taken) : there);
  }

  const actions: Record<string, () => unknown> = {
    forward: () => go(board.taken + 1),
    back: () => go(board.taken - 1),
    leap: () => leap(LEAP_PLACES),
    'leap-back': () => leap(-LEAP_PLACES),
    start: () => go(0),
    end: () => go(steps.length),
    place: () => place.select(),
    screen: () => (document.fullscreenElement ? document.exitFullscreen() : root.requestFullscreen()),
  };

  document.addEventListener('keydown', (event) => {
    const action = KEYS[event.key] ?? KEYS[event.key.toLowerCase()];
    if (!action || event.ctrlKey || event.metaKey || event.altKey || isForControl(event)) return;
    event.preventDefault();
    actions[action]();
  });
  for (const button of root.querySelectorAll<HTMLElement>('[data-action]')) {
    button.addEventListener('click', ({ detail }) => {
      actions[button.dataset.action ?? '']();
      // After a click with the mouse, the space bar has to go forward, not press that button again.
      if (detail > 0) button.blur();
    });
  }
  place.form?.addEventListener('submit', (event) => {
    event.preventDefault();
    go(movesBefore(steps, place.valueAsNumber));
    place.value = '';
    place.blur();
  });
  (root.querySelector('[data-action=screen]') as HTMLElement).hidden = !document.fullscreenEnabled;
  new ResizeObserver(() => board.show(board.taken)).observe(root);
  go(Math.trunc(Number(location.hash.slice(1))) || 0);
}
