import { formatGeneral } from '@couenne-ts/search';

export function formatSeconds(seconds: number): string {
  return formatGeneral(Math.round(1000 * seconds) / 1000);
}

/** Pads on the left, as a width does in C. */
export function right(value: string | number, width: number): string {
  return String(value).padStart(width);
}
