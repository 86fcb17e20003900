/** The table of a reveal. The server has rendered what each step shows, so this only swaps, orders and animates. */
import { type Move, orderAfter, type Place } from './reveal-order.ts';

const TURN_MS = 350;
const MOVE_MS = 700;
/** How far down the screen the row in hand is kept, so that most of what shows is where it can rise to. */
const FOCUS_DEPTH = 0.7;
const STILL = matchMedia('(prefers-reduced-motion: reduce)');

export interface Step extends Move {
  /** It holds what the step puts into the row's slots; once the step is taken, what was there before. */
  element: HTMLTemplateElement;
}

function numberOrNull(text?: string): number | null {
  return text === undefined ? null : Number(text);
}

export class RevealBoard {
  readonly steps: Step[];
  /** How many of the steps have been taken. */
  taken = 0;
  order: Place[];
  private readonly start: Place[];
  private readonly rows: Map<string, HTMLElement>;
  private readonly scroller: HTMLElement;
  private readonly body: HTMLElement;

  constructor(root: HTMLElement) {
    this.scroller = root.querySelector('.reveal-board') as HTMLElement;
    this.body = root.querySelector('tbody') as HTMLElement;
    const rows = [...this.body.children] as HTMLElement[];
    this.rows = new Map(rows.map((row) => [row.dataset.user ?? '', row]));
    this.start = rows.flatMap(({ dataset: { user = '', rank } }) => (rank ? { user, rank: Number(rank) } : []));
    this.order = this.start;
    this.steps = [...root.querySelectorAll('template')].map((element) => {
      const { user = '', from, to, tie } = element.dataset;
      return { element, user, from: numberOrNull(from), to: numberOrNull(to), tie: Number(tie) };
    });
  }

  /** Only a single step is animated. */
  show(taken: number): void {
    const animated = Math.abs(taken - this.taken) === 1 && !STILL.matches;
    for (const animation of this.body.getAnimations({ subtree: true })) animation.finish();
    const between = this.steps.slice(Math.min(taken, this.taken), Math.max(taken, this.taken));
    let turned: Element[] = [];
    while (this.taken < taken) turned = this.swap(this.steps[this.taken++]);
    while (this.taken > taken) turned = this.swap(this.steps[--this.taken]);
    const before = this.order;
    this.order = orderAfter(this.start, this.steps.slice(0, taken));
    this.arrange(new Set(between.map(({ user }) => user)));
    this.focus(animated);
    if (animated) this.animate(turned, before);
  }

  private rowOf(user: string): HTMLElement {
    return this.rows.get(user) as HTMLElement;
  }

  /** Exchanges what the row shows with what the step holds, so doing it again undoes it. Gives the slots. */
  private swap({ element, user }: Step): Element[] {
    return ([...element.content.children] as HTMLElement[]).map((held) => {
      const slot = this.rowOf(user).querySelector(`[data-slot="${held.dataset.slot}"]`) as Element;
      const shown = [...slot.childNodes];
      slot.replaceChildren(...held.childNodes);
      held.replaceChildren(...shown);
      return slot;
    });
  }

  /** Only the rows of the steps in between have moved, so only those are put back. Rows off the board are hidden. */
  private arrange(moved: Set<string>): void {
    for (const user of moved) this.rowOf(user).hidden = true;
    let below: HTMLElement | null = null;
    for (const { user, rank } of this.order.toReversed()) {
      const row = this.rowOf(user);
      if (moved.has(user)) this.body.insertBefore(row, below).hidden = false;
      below = row;
      const label = row.querySelector('.rank') as HTMLElement;
      if (label.textContent !== String(rank)) label.textContent = String(rank);
    }
  }

  /** Marks the row and the cell that the next step concerns, and scrolls to them. */
  private focus(smoothly: boolean): void {
    for (const marked of this.body.querySelectorAll('.next')) marked.classList.remove('next');
    const next: Step | undefined = this.steps[this.taken];
    const { scroller } = this;
    const corner = { top: 0, left: 0 };
    if (next) {
      const row = this.rowOf(next.user);
      const slot = row.querySelector(`[data-slot="${next.element.content.querySelector('div')?.dataset.slot}"]`);
      row.classList.add('next');
      slot?.classList.add('next');
      corner.top = row.hidden ? scroller.scrollHeight : row.offsetTop - FOCUS_DEPTH * scroller.clientHeight;
      const cell = slot?.parentElement;
      if (cell) corner.left = cell.offsetLeft + 2 * cell.offsetWidth - scroller.clientWidth;
    }
    scroller.scrollTo({ ...corner, behavior: smoothly ? 'smooth' : 'instant' });
  }

  /** The cell turns over, and then each row in sight slides from its old place. */
  private animate([turned]: Element[], before: Place[]): void {
    turned?.animate({ transform: ['rotateX(90deg)', 'none'] }, TURN_MS);
    const oldIndex = new Map(before.map(({ user }, index) => [user, index]));
    const height = this.order.length > 0 ? this.rowOf(this.order[0].user).offsetHeight : 1;
    const { scrollTop, clientHeight } = this.scroller;
    const isNear = (index: number): boolean => Math.abs(index * height - scrollTop) < 2 * clientHeight;
    for (const [index, { user }] of this.order.entries()) {
      const old = oldIndex.get(user) ?? index;
      if (old === index || !(isNear(old) || isNear(index))) continue;
      // The row that passes others is drawn over them.
      const zIndex = Math.abs(old - index) > 1 ? 1 : 0;
      this.rowOf(user).animate(
        { transform: [`translateY(${(old - index) * height}px)`, 'none'], zIndex: [zIndex, zIndex] },
        { delay: TURN_MS, duration: MOVE_MS, easing: 'ease-in-out', fill: 'backwards' },
      );
    }
  }
}
