export type Attributes = Record<string, string | number>;
export type Point = readonly [x: number, y: number];

export const INK = '#1f2933';
export const FAINT = '#cbd2d9';
export const PAPER = '#ffffff';

/** The colour of series `index`. Hues step by the golden angle, so neighbours differ clearly. */
export function colour(index: number): string {
  return `hsl(${Math.round((215 + index * 137.508) % 360)},${70 - (index % 2) * 12}%,${42 + (index % 3) * 8}%)`;
}

function format(value: string | number): string {
  if (typeof value === 'number') return String(Math.round(value * 10) / 10);
  return value.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function formatAttributes(attributes: Attributes): string {
  return Object.entries(attributes)
    .map(([name, value]) => ` ${name}="${format(value)}"`)
    .join('');
}

/** An SVG picture on white. Numbers are rounded to a tenth of a pixel, to keep it small; give finer ones as strings. */
export class Svg {
  private readonly parts: string[] = [];
  private readonly size: Attributes;

  constructor(width: number, height: number, title: string) {
    this.size = { width, height, viewBox: `0 0 ${format(width)} ${format(height)}` };
    this.element('title', {}, title);
    this.rect(0, 0, width, height, { fill: PAPER });
  }

  element(name: string, attributes: Attributes, text?: string): void {
    const open = `<${name}${formatAttributes(attributes)}`;
    this.parts.push(text === undefined ? `${open}/>` : `${open}>${format(text)}</${name}>`);
  }

  /** Whatever `draw` adds inherits `attributes`. */
  group(attributes: Attributes, draw: () => void): void {
    this.parts.push(`<g${formatAttributes(attributes)}>`);
    draw();
    this.parts.push('</g>');
  }

  rect(x: number, y: number, width: number, height: number, attributes: Attributes = {}): void {
    this.element('rect', { x, y, width, height, ...attributes });
  }

  circle([cx, cy]: Point, r: number, attributes: Attributes = {}): void {
    this.element('circle', { cx, cy, r, ...attributes });
  }

  text([x, y]: Point, text: string, attributes: Attributes = {}): void {
    this.element('text', { x, y, ...attributes }, text);
  }

  /** Any number of polylines as one element. */
  lines(lines: readonly (readonly Point[])[], attributes: Attributes): void {
    const d = lines.map((points) => `M${points.map(([x, y]) => `${format(x)} ${format(y)}`).join(' ')}`).join('');
    this.element('path', { d, fill: 'none', 'stroke-linejoin': 'round', 'stroke-linecap': 'round', ...attributes });
  }

  toString(): string {
    const root = { xmlns: 'http://www.w3.org/2000/svg', ...this.size, 'font-family': 'sans-serif', 'font-size': 13 };
    return `<svg${formatAttributes({ ...root, fill: INK })}>${this.parts.join('')}</svg>\n`;
  }
}

/** Scales points, keeping their proportions, to the middle of a box. The y axis points up. */
export function fitPoints(points: readonly Point[], left: number, top: number, width: number, height: number): Point[] {
  const [[minX, maxX], [minY, maxY]] = [0, 1].map((axis) =>
    points.reduce(
      ([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])],
      [Infinity, -Infinity],
    ),
  );
  const scale = Math.min(width / (maxX - minX || 1), height / (maxY - minY || 1));
  return points.map(([x, y]) => [
    left + width / 2 + (x - (minX + maxX) / 2) * scale,
    top + height / 2 - (y - (minY + maxY) / 2) * scale,
  ]);
}
