import { Op } from '@couenne-ts/nl';

/** How AMPL spells each operator that it has. */
// prettier-ignore
export const OP_NAMES: Partial<Record<number, string>> = {
  [Op.Plus]: '+', [Op.Minus]: '-', [Op.Times]: '*', [Op.Divide]: '/', [Op.Rem]: 'mod', [Op.Pow]: '^', [Op.Less]: 'less',
  [Op.IntDiv]: 'div', [Op.Neg]: 'negate', [Op.Or]: 'or', [Op.And]: 'and', [Op.Not]: 'not', [Op.Iff]: '<==>',
  [Op.Lt]: '<', [Op.Le]: '<=', [Op.Eq]: '=', [Op.Ge]: '>=', [Op.Gt]: '>', [Op.Ne]: '!=',
  [Op.Min]: 'min', [Op.Max]: 'max', [Op.Floor]: 'floor', [Op.Ceil]: 'ceil', [Op.Abs]: 'abs', [Op.Sqrt]: 'sqrt',
  [Op.Exp]: 'exp', [Op.Log]: 'log', [Op.Log10]: 'log10', [Op.Sin]: 'sin', [Op.Cos]: 'cos', [Op.Tan]: 'tan',
  [Op.Sinh]: 'sinh', [Op.Cosh]: 'cosh', [Op.Tanh]: 'tanh', [Op.Asin]: 'asin', [Op.Acos]: 'acos', [Op.Atan]: 'atan',
  [Op.Asinh]: 'asinh', [Op.Acosh]: 'acosh', [Op.Atanh]: 'atanh', [Op.Atan2]: 'atan2', [Op.Precision]: 'precision',
  [Op.Round]: 'round', [Op.Trunc]: 'trunc', [Op.Count]: 'count', [Op.NumberOf]: 'numberof', [Op.AllDiff]: 'alldiff',
  [Op.Logistic]: 'logistic', [Op.SignPow]: 'signpow',
};

let opsByName: Map<string | undefined, Op> | undefined;

export function opNamed(name: string): Op | undefined {
  opsByName ??= new Map(Object.entries(OP_NAMES).map(([op, spelling]) => [spelling, Number(op) as Op]));
  return opsByName.get(name);
}

/** Rounds to decimal places, a tie away from zero. */
function round(value: number, places: number): number {
  if (places >= 0) return places > 100 ? value : Number(value.toFixed(places));
  const unit = 10 ** -Math.trunc(places);
  return round(value / unit, 0) * unit;
}

function truncate(value: number, places: number): number {
  const rounded = round(value, places);
  if (Math.abs(rounded) <= Math.abs(value)) return rounded;
  return round(rounded - Math.sign(value) * 10 ** -Math.trunc(places), places);
}

/** The integral from 0 to the last operand of the slopes, which alternate with the breakpoints. */
function piecewiseLinear(operands: readonly number[]): number {
  const argument = operands[operands.length - 1];
  let value = 0;
  for (let slope = 0; slope < operands.length - 1; slope += 2) {
    const from = slope === 0 ? -Infinity : operands[slope - 1];
    const to = slope === operands.length - 2 ? Infinity : operands[slope + 1];
    value += operands[slope] * (Math.min(Math.max(argument, from), to) - Math.min(Math.max(0, from), to));
  }
  return value;
}

// prettier-ignore
export function binaryValue(op: Op, a: number, b: number): number {
  switch (op) {
    case Op.Plus: return a + b;
    case Op.Minus: return a - b;
    case Op.Times: return a * b;
    case Op.Divide: return a / b;
    case Op.Rem: return a % b;
    case Op.IntDiv: return Math.trunc(a / b);
    case Op.Pow: return a ** b;
    case Op.Less: return Math.max(a - b, 0);
    case Op.Atan2: return Math.atan2(a, b);
    case Op.Round: return round(a, b);
    case Op.Trunc: return truncate(a, b);
    case Op.Precision: return b >= 1 && b < 18 ? Number(a.toPrecision(b)) : a;
    case Op.SignPow: return Math.sign(a) * Math.abs(a) ** b;
    case Op.Lt: return Number(a < b);
    case Op.Le: return Number(a <= b);
    case Op.Eq: return Number(a === b);
    case Op.Ne: return Number(a !== b);
    case Op.Ge: return Number(a >= b);
    case Op.Gt: return Number(a > b);
    case Op.Iff: return Number(!a === !b);
    default: return NaN;
  }
}

/** The value of an operator at constant operands. */
// prettier-ignore
export function constantValue(op: Op, operands: readonly number[]): number {
  const a = operands[0];
  switch (op) {
    case Op.Neg: return -a;
    case Op.Not: return Number(!a);
    case Op.Logistic: return 1 / (1 + Math.exp(-a));
    case Op.Sum: return operands.reduce((sum, operand) => sum + operand, 0);
    case Op.Min: return operands.reduce((least, operand) => Math.min(least, operand), Infinity);
    case Op.Max: return operands.reduce((most, operand) => Math.max(most, operand), -Infinity);
    case Op.PiecewiseLinear: return piecewiseLinear(operands);
    case Op.And: case Op.ForAll: return Number(operands.every(Boolean));
    case Op.Or: case Op.Exists: return Number(operands.some(Boolean));
    case Op.Count: return operands.filter(Boolean).length;
    case Op.NumberOf: return operands.filter((operand) => operand === a).length - 1;
    case Op.AllDiff: return Number(new Set(operands).size === operands.length);
    // The others have two operands, or are functions that JavaScript names as AMPL does.
    default: return operands.length === 2 ? binaryValue(op, a, operands[1]) : Math[OP_NAMES[op] as 'sin'](a);
  }
}
