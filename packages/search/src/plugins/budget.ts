import type { Random } from '@couenne-ts/core';
import type { Tally } from '../run.js';
import type { Workspace } from '../tree/workspace.js';

/** The weight of the past in a plug-in's rate of success. */
const MEMORY = 0.75;

/**
 * A plug-in's allowance. It earns a share of the work that the tree does, between `least` when it has had no recent
 * success and `most` when it always has. Counting work, not time, makes runs repeatable.
 */
export class Budget {
  private credit: number;
  private settledAt = 0;
  private successRate = 0.2;
  private startedWork = 0;
  private startedTime = 0;

  constructor(
    private readonly workspace: Workspace,
    readonly tally: Tally,
    private readonly least: number,
    private readonly most: number,
    initialCredit = 0,
  ) {
    this.credit = initialCredit;
  }

  /** Work that may be spent now; negative while the last call is being paid off. */
  get balance(): number {
    const { work } = this.workspace;
    this.credit += (work - this.settledAt) * (this.least + (this.most - this.least) * this.successRate);
    this.settledAt = work;
    return this.credit;
  }

  /** Work done since `begin`. */
  get spent(): number {
    return this.workspace.work - this.startedWork;
  }

  /** For a plug-in with nothing to do: it saves up no credit, and is not asked again at once. */
  forfeit(): void {
    this.credit = Math.min(this.balance, -2000);
  }

  forgiveDebt(): void {
    this.credit = Math.max(this.credit, 0);
  }

  begin(): void {
    this.credit = this.balance;
    this.startedWork = this.workspace.work;
    this.startedTime = performance.now();
  }

  /** `success` is between 0 and 1. A `price` below 1 waives part of the work. */
  end(gains: number, success: number, price = 1): void {
    this.credit -= price * this.spent;
    this.settledAt = this.workspace.work;
    this.successRate = MEMORY * this.successRate + (1 - MEMORY) * success;
    this.tally.calls++;
    this.tally.work += this.spent;
    this.tally.gains += gains;
    this.tally.seconds += (performance.now() - this.startedTime) / 1000;
  }
}

/** How far a plug-in may overdraw its budget at a node where its schedule calls for it. */
export const SCHEDULED_OVERDRAFT = 3e6;

/** The manual's schedule: always down to `level`, then half as often at each further depth. -1 means always. */
export function isScheduled(depth: number, level: number, random: Random): boolean {
  return level < 0 || depth <= level || random.next() < 2 ** (level - depth);
}
