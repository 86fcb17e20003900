import imported from 'morphdom';

/** Its types describe a CommonJS module with a default export; the bundler takes the ES module. */
const morphdom = imported as unknown as typeof imported.default;

function sameData(first: HTMLElement, second: HTMLElement): boolean {
  return Object.entries(second.dataset).every(([name, value]) => first.dataset[name] === value);
}

/** Makes `region` like `fresh`, but for what the viewer has done: focus, scroll, typing, opened details. */
export function patch(region: HTMLElement, fresh: HTMLElement): void {
  const outdated: [HTMLElement, HTMLElement][] = [];
  morphdom(region, fresh, {
    onBeforeElUpdated(from: HTMLElement, to: HTMLElement): boolean {
      if (from.dataset.island || to.dataset.island) {
        if (!from.dataset.island || !to.dataset.island || !sameData(from, to)) outdated.push([from, to]);
        return false;
      }
      if (from instanceof HTMLDetailsElement) to.toggleAttribute('open', from.open);
      // This compares markup, not current values, so a field that the server has not changed keeps what was typed.
      return !from.isEqualNode(to);
    },
  });
  for (const [from, to] of outdated) from.replaceWith(to);
}
