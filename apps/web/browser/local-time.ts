const MINUTE_MS = 60_000;

/** As `+05:30`. It depends on the date, where the zone has summer time. */
function offsetAt(date: Date): string {
  const minutes = -date.getTimezoneOffset();
  return (minutes < 0 ? '-' : '+') + new Date(Math.abs(minutes) * MINUTE_MS).toISOString().slice(11, 16);
}

/** Moves a date-and-time field to the viewer's zone, and keeps its hidden offset in step with what is typed. */
export function mount(element: HTMLElement): void {
  const [field, offset] = element.querySelectorAll('input');
  if (field.value) {
    const instant = new Date(field.value + offset.value);
    field.value = new Date(instant.getTime() - instant.getTimezoneOffset() * MINUTE_MS).toISOString().slice(0, 19);
    offset.value = offsetAt(instant);
  }
  field.addEventListener('input', () => {
    if (field.value) offset.value = offsetAt(new Date(field.value));
  });
  element.querySelector('small')?.replaceChildren(Intl.DateTimeFormat().resolvedOptions().timeZone);
}
