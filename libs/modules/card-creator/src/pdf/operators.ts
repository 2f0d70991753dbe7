import type { PlacedPattern, Rect, Size } from '@carrel/card-geometry';

export function numbers(...values: number[]): string {
  return values.map((value) => Math.round(value * 10_000) / 10_000).join(' ');
}

export function rectangle({ x, y, width, height }: Rect): string {
  return `${numbers(x, y, width, height)} re`;
}

export function line(x: number, y: number, toX: number, toY: number): string {
  return `${numbers(x, y)} m ${numbers(toX, toY)} l`;
}

export function fillColour(hex: string): string {
  const channel = (start: number): number => parseInt(hex.slice(start, start + 2), 16) / 255;
  // Grey, unlike a mix of colours, prints with black ink alone and so stays sharp.
  return hex === '#000000' ? '0 g' : `${numbers(channel(1), channel(3), channel(5))} rg`;
}

/** Scaled so that a module is 1, which keeps every bar's place a short, exact whole number. */
export function bars({ pattern: { rows, runs }, module, x, y, height }: PlacedPattern): string {
  let path = '';
  for (let at = 0; at < runs.length; at += 3)
    path += `${runs[at]} ${runs[at + 1]} ${runs[at + 2]} 1 re `;
  return `q 0 g ${numbers(module, 0, 0, -height / rows, x, y + height)} cm ${path}f Q`;
}

export function grid({ width, height }: Size, step: number): string {
  const lines: string[] = [];
  for (let x = step; x < width; x += step) lines.push(line(x, 0, x, height));
  for (let y = step; y < height; y += step) lines.push(line(0, y, width, y));
  return `0.6 G 0.2 w ${lines.join(' ')} S`;
}

export function outline(frame: Rect): string {
  return `0.5 G 0.5 w ${rectangle(frame)} S`;
}
