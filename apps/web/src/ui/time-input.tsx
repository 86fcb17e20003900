import type { VNode } from 'preact';
import { Input, useTyped } from './forms.tsx';

/** A time as the clock on the wall shows it, with that clock's offset beside it. Without scripts, the clock is UTC. */
export function TimeInput({
  label,
  name,
  value,
  required,
}: {
  label: string;
  name: string;
  value?: string | null;
  required?: boolean;
}): VNode {
  return (
    <div data-island="local-time">
      <Input
        label={label}
        name={name}
        type="datetime-local"
        step={1}
        required={required}
        value={value?.slice(0, 19)}
        hint="UTC"
      />
      <input type="hidden" name={`${name}Offset`} value={useTyped(`${name}Offset`) ?? 'Z'} />
    </div>
  );
}

/** What a {@link TimeInput} sent, as an ISO time with an offset; null if it was empty. */
export function instantIn(fields: Record<string, string | undefined>, name: string): string | null {
  const time = fields[name];
  return time ? `${time}${/T\d\d:\d\d$/.test(time) ? ':00' : ''}${fields[`${name}Offset`] ?? 'Z'}` : null;
}
