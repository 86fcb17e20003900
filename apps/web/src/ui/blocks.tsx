import type { ComponentChildren, VNode } from 'preact';

export type Tone = 'neutral' | 'info' | 'good' | 'warn' | 'bad';

interface Parent {
  children?: ComponentChildren;
}

interface Titled extends Parent {
  title?: ComponentChildren;
  /** Links or buttons beside the title. */
  actions?: ComponentChildren;
}

function Heading({ title, actions }: Titled): VNode | null {
  if (!title) return null;
  return (
    <div class="section-head">
      <h2>{title}</h2>
      {actions && <div class="row">{actions}</div>}
    </div>
  );
}

/** A titled part of a page, with no frame: for tables, which have their own. */
export function Section({ children, ...heading }: Titled): VNode {
  return (
    <section class="section">
      <Heading {...heading} />
      {children}
    </section>
  );
}

export function Card({ children, ...heading }: Titled): VNode {
  return (
    <section class="card section">
      <Heading {...heading} />
      {children}
    </section>
  );
}

export function Notice({ tone = 'info', children }: Parent & { tone?: Tone }): VNode {
  return (
    <div class={`notice ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      {children}
    </div>
  );
}

export function Badge({ tone = 'neutral', children }: Parent & { tone?: Tone }): VNode {
  return <span class={`badge ${tone}`}>{children}</span>;
}

/** Says what would be here, and how to get some. */
export function Empty({ title, children }: Parent & { title: string }): VNode {
  return (
    <div class="empty">
      <p class="empty-title">{title}</p>
      {children && <p>{children}</p>}
    </div>
  );
}

/** With a total of 0, it shows only that work is going on. */
export function Progress({ done, total, label }: { done: number; total: number; label: string }): VNode {
  return (
    <span class="progress">
      <progress max={total || undefined} value={total ? done : undefined} aria-label={label} />
      <span>{total ? `${label}: ${done} of ${total}` : label}</span>
    </span>
  );
}

/** Named values, of which null and undefined ones are left out: a list, or with `large` a row of headline figures. */
export function Facts({ facts, large }: { facts: Record<string, ComponentChildren>; large?: boolean }): VNode {
  const known = Object.entries(facts).filter(([, value]) => value !== null && value !== undefined && value !== false);
  return (
    <dl class={large ? 'figures' : 'facts'}>
      {known.map(([name, value]) => (
        <div>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

interface TextBlockProps {
  title: string;
  text: string;
  /** Adds a button that copies the text. */
  copy?: boolean;
  actions?: ComponentChildren;
}

/** Text exactly as it is: a sample, a compiler's message, a token. */
export function TextBlock({ title, text, copy, actions }: TextBlockProps): VNode {
  return (
    <figure class="text-block">
      <figcaption>
        <span>{title}</span>
        {actions}
        {copy && (
          <button type="button" class="link needs-script" data-copy aria-label={`Copy ${title}`}>
            Copy
          </button>
        )}
      </figcaption>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it. */}
      <pre tabIndex={0}>
        <code>{text}</code>
      </pre>
    </figure>
  );
}
