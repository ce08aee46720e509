import type { Cut, SeparationContext, Separator } from './separator.js';

/** A cut is forgotten after this many looks in a row at points that satisfy it with room to spare. */
const MAX_AGE = 100;
const FORGOTTEN = -1;

/**
 * Global cuts that took effort to find. They leave the LP when slack, and come back from here when violated. Their
 * entries are copied end to end, since a look at all of them is otherwise mostly a wait for memory.
 */
export class CutPool implements Separator {
  readonly name = 'cut pool';
  work = 0;
  private readonly places = new Map<Cut, number>();
  /** By place, as are the next three. */
  private stored: Cut[] = [];
  private ages: number[] = [];
  private sides: number[] = [];
  private starts = [0];
  private index = new Int32Array(0);
  private value = new Float64Array(0);

  /** Says whether the cut is new to the pool. */
  add(cut: Cut): boolean {
    if (!cut.global) return false;
    const place = this.places.get(cut);
    if (place === undefined) this.append(cut, 0);
    else this.ages[place] = 0;
    return place === undefined;
  }

  separate({ point }: SeparationContext, out: Cut[]): void {
    if (this.stored.length > 1.3 * this.places.size) this.compact();
    const { stored, ages, sides, starts, index, value } = this;
    let work = 0;
    for (let place = 0; place < ages.length; place++) {
      const age = ages[place];
      if (age === FORGOTTEN) continue;
      const end = starts[place + 1];
      let sum = 0;
      for (let k = starts[place]; k < end; k++) sum += value[k] * point[index[k]];
      work += 30 + 2 * (end - starts[place]);
      const violation = sum - sides[place];
      if (violation > 1e-5) out.push(stored[place]);
      ages[place] = violation > -1e-7 ? 0 : age < MAX_AGE ? age + 1 : FORGOTTEN;
      if (ages[place] === FORGOTTEN) this.places.delete(stored[place]);
    }
    this.work += work;
  }

  private append(cut: Cut, age: number): void {
    const start = this.starts[this.stored.length];
    const end = start + cut.index.length;
    if (end > this.index.length) {
      const { index, value } = this;
      (this.index = new Int32Array(2 * end)).set(index);
      (this.value = new Float64Array(2 * end)).set(value);
    }
    this.index.set(cut.index, start);
    this.value.set(cut.value, start);
    this.places.set(cut, this.stored.length);
    this.stored.push(cut);
    this.ages.push(age);
    this.sides.push(cut.upper);
    this.starts.push(end);
  }

  private compact(): void {
    const { stored, ages } = this;
    [this.stored, this.ages, this.sides, this.starts] = [[], [], [], [0]];
    stored.forEach((cut, place) => ages[place] !== FORGOTTEN && this.append(cut, ages[place]));
  }
}
