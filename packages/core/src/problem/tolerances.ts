/** A bound this close to an integer admits it: 2.9999999999999996 is how a client writes 0.3 / 0.1. */
const INTEGER_SLACK = 1e-6;

export function roundedLower(bound: number): number {
  return Math.ceil(bound - INTEGER_SLACK) + 0;
}

export function roundedUpper(bound: number): number {
  return Math.floor(bound + INTEGER_SLACK) + 0;
}

export function clamp(value: number, lo: number, hi: number): number {
  return value < lo ? lo : value > hi ? hi : value;
}

/** An argument this far outside a closed domain is rounding error, as in `sqrt(0.3 - 0.1 - 0.2)`, and proves nothing. */
export const DOMAIN_SLACK = 1e-9;

/** A sum this small against its parts is rounding noise. */
export const CANCELLATION = 1e-12;

/** A constant this small against those that cancelled in it is rounding error. */
export const CONSTANT_NOISE = 1e-14;

/** The distance to the nearest integer. */
export function fractionality(value: number): number {
  return Math.abs(value - Math.round(value));
}
