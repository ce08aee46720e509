import { Op } from './op.js';

/** A pole or an overflow leaves a function's domain, as it does in the AMPL Solver Library. */
function finite(value: number): number {
  return Number.isFinite(value) ? value : NaN;
}

/** The value of a one-operand operator; NaN outside its domain. */
export function unaryValue(op: number, a: number): number {
  switch (op) {
    case Op.Neg:
      return -a;
    case Op.Abs:
      return Math.abs(a);
    case Op.Floor:
      return Math.floor(a);
    case Op.Ceil:
      return Math.ceil(a);
    case Op.Not:
      return a !== a ? NaN : Number(a === 0);
    case Op.Square:
      return a * a;
    case Op.Sqrt:
      return Math.sqrt(a);
    case Op.Exp:
      return finite(Math.exp(a));
    case Op.Log:
      return finite(Math.log(a));
    case Op.Log10:
      return finite(Math.log10(a));
    case Op.Logistic:
      return 1 / (1 + Math.exp(-a));
    case Op.Sin:
      return Math.sin(a);
    case Op.Cos:
      return Math.cos(a);
    case Op.Tan:
      return Math.tan(a);
    case Op.Asin:
      return Math.asin(a);
    case Op.Acos:
      return Math.acos(a);
    case Op.Atan:
      return Math.atan(a);
    case Op.Sinh:
      return finite(Math.sinh(a));
    case Op.Cosh:
      return finite(Math.cosh(a));
    case Op.Tanh:
      return Math.tanh(a);
    case Op.Asinh:
      return Math.asinh(a);
    case Op.Acosh:
      return Math.acosh(a);
    case Op.Atanh:
      return finite(Math.atanh(a));
    default:
      return NaN;
  }
}

/** The value of a two-operand operator that needs both operands; NaN outside its domain. */
export function binaryValue(op: number, a: number, b: number): number {
  if (a !== a || b !== b) return NaN;
  switch (op) {
    case Op.Divide:
      return b === 0 ? NaN : a / b;
    case Op.Pow:
    case Op.PowConstantExponent:
    case Op.PowConstantBase:
      return finite(b === 2 ? a * a : a ** b);
    case Op.SignPow:
      return finite(Math.sign(a) * Math.abs(a) ** b);
    case Op.Rem:
      return a % b;
    case Op.IntDiv:
      return b === 0 ? NaN : Math.trunc(a / b);
    case Op.Less:
      return Math.max(a - b, 0);
    case Op.Atan2:
      return Math.atan2(a, b);
    case Op.Round:
      return round(a, Math.trunc(b));
    case Op.Trunc:
      return truncate(a, Math.trunc(b));
    case Op.Precision:
      return b < 1 || b > 17 ? a : Number(a.toPrecision(b));
    case Op.Lt:
    case Op.NotAtMost:
      return Number(a < b);
    case Op.Le:
    case Op.AtLeast:
      return Number(a <= b);
    case Op.Eq:
    case Op.Exactly:
      return Number(a === b);
    case Op.Ge:
    case Op.AtMost:
      return Number(a >= b);
    case Op.Gt:
    case Op.NotAtLeast:
      return Number(a > b);
    case Op.Ne:
    case Op.NotExactly:
      return Number(a !== b);
    case Op.Iff:
      return Number((a !== 0) === (b !== 0));
    default:
      return NaN;
  }
}

function round(a: number, places: number): number {
  if (places >= 0) return places > 100 ? a : Number(a.toFixed(places));
  const unit = 10 ** Math.min(-places, 308);
  return round(a / unit, 0) * unit;
}

/** A number that already has that few decimal places, such as 0.29, stays as it is, though its double is below it. */
function truncate(a: number, places: number): number {
  if (places === 0) return Math.trunc(a);
  const nearest = round(a, places);
  if (Math.abs(nearest) <= Math.abs(a)) return nearest;
  return round(nearest - Math.sign(a) * 10 ** -places, places);
}
