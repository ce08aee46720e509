/** Takes one more word into a 32-bit hash. The order of the two matters. */
export function mix(hash: number, word: number): number {
  const h = Math.imul(Math.imul(hash, 0x2c1b3c6d) + word + 0x3c6ef372, 0x297a2d39);
  const g = Math.imul(h ^ (h >>> 15), 0x5bd1e995);
  return g ^ (g >>> 13);
}
