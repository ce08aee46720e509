import { BasisStatus } from '../codes.js';
import type { int } from '../numbers.js';
import { Move, type Vertex } from './vertex.js';

/** A variable is moved to a bound this far out only as a last resort: the digits of all others would drown. */
export const FAR = 1e9;

/** Whether a reduced cost of the wrong sign sends a nonbasic variable to its other bound. */
export const enum Flips {
  None,
  Near,
  Any,
}

/**
 * Puts each nonbasic variable on one of its bounds, and leaves the changes in `vertex.direction`. Returns how many
 * reduced costs still have the wrong sign.
 */
export function placeNonbasics(vertex: Vertex, flips: Flips): int {
  const { size, head, dual, move, status, lower, upper, x, direction } = vertex;
  const { unit } = vertex.matrix;
  const tolerance = vertex.tolerances.dual;
  const reach = flips === Flips.Any ? Infinity : flips === Flips.Near ? FAR : -Infinity;
  let wrongSigns = 0;
  direction.clear();
  for (let k = 0; k < size; k++) {
    const v = head[k];
    const low = lower[v];
    const high = upper[v];
    let value = low;
    if (low === high) {
      move[k] = Move.Never;
      if (status[v] === BasisStatus.Free) status[v] = BasisStatus.AtLower;
    } else {
      const d = dual[k];
      const lowDistance = -low * unit[v];
      const highDistance = high * unit[v];
      let side = status[v];
      if (d > tolerance && (lowDistance < reach || (side === BasisStatus.AtLower && low > -Infinity))) {
        side = BasisStatus.AtLower;
      } else if (d < -tolerance && (highDistance < reach || (side === BasisStatus.AtUpper && high < Infinity))) {
        side = BasisStatus.AtUpper;
      } else {
        if (Math.abs(d) > tolerance) wrongSigns++;
        // The primal method's point has to stay where it is, however far out.
        const stay = flips === Flips.None ? Infinity : FAR;
        if (
          !(side === BasisStatus.AtLower ? lowDistance < stay : side === BasisStatus.AtUpper && highDistance < stay)
        ) {
          if (Math.min(lowDistance, highDistance) >= FAR) side = BasisStatus.Free;
          else side = lowDistance <= highDistance ? BasisStatus.AtLower : BasisStatus.AtUpper;
        }
      }
      status[v] = side;
      if (side === BasisStatus.AtLower) move[k] = Move.Up;
      else if (side === BasisStatus.AtUpper) {
        move[k] = Move.Down;
        value = high;
      } else {
        move[k] = Move.Both;
        value = 0;
      }
    }
    if (value !== x[v]) {
      direction.push(k, value - x[v]);
      x[v] = value;
    }
  }
  vertex.work += 4 * size;
  return wrongSigns;
}

/** Makes the basis dual feasible by shifting costs. */
export function shiftWrongSigns(vertex: Vertex): void {
  for (let k = 0; k < vertex.size; k++) if (vertex.dualViolation(k) > vertex.tolerances.dual) vertex.shiftDual(k, 0);
}

/**
 * Replaces the bounds by those of the auxiliary problem whose optimal bases have the least dual infeasibility
 * (Koberstein and Suhl 2007): zero on a side that exists, and a unit away on one that does not.
 */
export function useFeasibilityBoxes(vertex: Vertex): void {
  const { lower, upper, slack } = vertex;
  const { unit, variableCount } = vertex.matrix;
  for (let v = 0; v < variableCount; v++) {
    const noLower = lower[v] * unit[v] <= -FAR;
    const noUpper = upper[v] * unit[v] >= FAR;
    const width = noLower && noUpper ? 16 : 1;
    lower[v] = noLower ? -width : 0;
    upper[v] = noUpper ? width : 0;
    slack[v] = vertex.tolerances.pivot * 10;
  }
  vertex.boundsAltered = true;
}
