/** A round must close this share of the remaining gap, or of what the node's rounds have gained so far. */
const ROOT_PROGRESS = 0.01;
const TREE_PROGRESS = 0.05;
/** Rounds in a row without progress that end the cutting. */
const ROOT_STALLS = 3;
const TREE_STALLS = 1;

/** Follows the LP's value over the cut rounds of one node, and says when they no longer pay. */
export class RoundProgress {
  stalls = 0;
  private first = NaN;
  private previous = -Infinity;

  constructor(
    private readonly atRoot: boolean,
    private readonly offset: number,
  ) {}

  get hasStalled(): boolean {
    return this.stalls >= (this.atRoot ? ROOT_STALLS : TREE_STALLS);
  }

  /** `value` leaves out the objective's constant. `gap` is how far the node's bound is from the cutoff. */
  note(value: number, gap: number): void {
    if (Number.isNaN(this.first)) this.first = value;
    // A poor incumbent says little of the real gap, and what the rounds have gained so far is then the better guide.
    const scale = Math.min(gap, Math.max(2 * (value - this.first), 0.05 * Math.abs(value + this.offset)));
    const progressed = value - this.previous > (this.atRoot ? ROOT_PROGRESS : TREE_PROGRESS) * scale;
    this.stalls = progressed ? 0 : this.stalls + 1;
    this.previous = value;
  }
}
