/** Pairs of infeasibility and merit, on each of which a new point must improve in at least one. */
export class Filter {
  private readonly infeasibilities: number[] = [];
  private readonly merits: number[] = [];

  clear(): void {
    this.infeasibilities.length = this.merits.length = 0;
  }

  add(infeasibility: number, merit: number): void {
    this.infeasibilities.push(infeasibility);
    this.merits.push(merit);
  }

  admits(infeasibility: number, merit: number): boolean {
    for (let k = this.merits.length - 1; k >= 0; k--) {
      if (infeasibility >= this.infeasibilities[k] && merit > this.merits[k]) return false;
    }
    return true;
  }
}
