import { Op } from '@couenne-ts/nl';
import { fail, type Position } from '../source.js';
import type { Call } from '../syntax/ast.js';
import { setDimension } from '../syntax/dimension.js';
import { opNamed } from './arithmetic.js';
import { numeric, reduceValues } from './operators.js';
import type { Random } from './random.js';
import { formatTuple, type Atom, type SetValue } from './sets.js';
import { regularExpression, sprintf, substitute } from './strings.js';
import { apply } from './term.js';
import { asAtom, asNumber, asSet, asTuple, flatten, isAtom, type Value } from './values.js';

export interface BuiltIn {
  /** The least and the most arguments. */
  arity: [number, number];
  /** Where a set is left out, as in `next(t)`, it is the set over which the dummy index runs. */
  infersSet?: boolean;
  random?: boolean;
  call(values: Value[], node: Call, random: Random): Value;
}

let table: Map<string, BuiltIn> | undefined;

export function builtIn(name: string): BuiltIn | undefined {
  table ??= new Map(
    Object.entries({ ...mathFunctions(), ...setFunctions(), ...stringFunctions(), ...randomFunctions() }),
  );
  return table.get(name);
}

function mathFunctions(): Record<string, BuiltIn> {
  const functions: Record<string, BuiltIn> = {};
  const define = (names: string, arity: BuiltIn['arity'], call: BuiltIn['call']): void => {
    for (const name of names.split(' ')) functions[name] = { arity, call };
  };
  const direct: BuiltIn['call'] = (values, { name, at }) =>
    apply(
      opNamed(name)!,
      values.map((value) => numeric(value, at)),
      at,
    );
  define('abs ceil floor sqrt exp log log10 logistic', [1, 1], direct);
  define('sin cos tan sinh cosh tanh asin acos atan asinh acosh atanh', [1, 1], direct);
  define('atan2 precision signpow', [2, 2], direct);
  define('round trunc', [1, 2], ([value, places = 0], node, random) => direct([value, places], node, random));
  define('min max count alldiff', [1, Infinity], (values, { name, at }) => reduceValues(name, flatten(values), at));
  define('numberof', [2, Infinity], (values, { at }) => {
    const items = flatten(values);
    if (items.every(isAtom)) return items.filter((item) => item === items[0]).length - 1;
    return apply(
      Op.NumberOf,
      items.map((item) => numeric(item, at)),
      at,
    );
  });
  return functions;
}

function asOrdered(value: Value, at: Position): SetValue {
  const set = asSet(value, at);
  return set.size < Infinity ? set : fail(at, 'the members of an infinite set cannot be numbered');
}

function positionIn(set: SetValue, member: Value, at: Position): number {
  const tuple = asTuple(member, at);
  const position = set.positionOf(tuple);
  return position >= 0 ? position : fail(at, `${formatTuple(tuple)} is not a member of the set`);
}

function memberAt(set: SetValue, position: number, { name, at }: Call): Value {
  if (!(Number.isInteger(position) && position >= 0 && position < set.size)) {
    fail(at, `${name} asks for member ${position + 1} of a set with ${set.size}`);
  }
  const member = set.member(position);
  return member.length === 1 ? member[0] : member;
}

function setFunctions(): Record<string, BuiltIn> {
  const step = (direction: number, wraps: boolean): BuiltIn => ({
    arity: [2, 3],
    infersSet: true,
    call: ([member, value, count = 1], node) => {
      const set = asOrdered(value, node.at);
      const position = positionIn(set, member, node.at) + direction * asNumber(count, node.at);
      return memberAt(set, wraps || set.circular ? ((position % set.size) + set.size) % set.size : position, node);
    },
  });
  const ofSet = (call: (set: SetValue, node: Call) => Value): BuiltIn => ({
    arity: [1, 1],
    call: ([set], node) => call(asOrdered(set, node.at), node),
  });
  return {
    card: ofSet((set) => set.size),
    arity: ofSet((_, node) => setDimension(node.operands[0])),
    first: ofSet((set, node) => memberAt(set, 0, node)),
    last: ofSet((set, node) => memberAt(set, set.size - 1, node)),
    member: {
      arity: [2, 2],
      call: ([position, set], node) => memberAt(asOrdered(set, node.at), asNumber(position, node.at) - 1, node),
    },
    ord: {
      arity: [2, 2],
      infersSet: true,
      call: ([item, set], { at }) => positionIn(asOrdered(set, at), item, at) + 1,
    },
    ord0: {
      arity: [2, 2],
      infersSet: true,
      call: ([item, set], { at }) => asOrdered(set, at).positionOf(asTuple(item, at)) + 1,
    },
    next: step(1, false),
    nextw: step(1, true),
    prev: step(-1, false),
    prevw: step(-1, true),
  };
}

function stringFunctions(): Record<string, BuiltIn> {
  const of = (least: number, most: number, call: (atoms: Atom[], at: Position) => Atom): BuiltIn => ({
    arity: [least, most],
    call: (values, { at }) =>
      call(
        values.map((value) => asAtom(value, at)),
        at,
      ),
  });
  return {
    length: of(1, 1, ([text]) => String(text).length),
    char: of(1, 1, ([code], at) => String.fromCharCode(asNumber(code, at))),
    ichar: of(1, 1, ([text]) => String(text).codePointAt(0) ?? 0),
    num: of(1, 1, ([text], at) => {
      const value = String(text).trim() === '' ? NaN : Number(text);
      return Number.isNaN(value) ? fail(at, `'${text}' is not a number`) : value;
    }),
    num0: of(1, 1, ([text]) => parseFloat(String(text)) || 0),
    substr: of(2, 3, ([text, from, length = Infinity], at) => {
      const start = asNumber(from, at) - 1;
      return String(text).slice(Math.max(0, start), Math.max(0, start + asNumber(length, at)));
    }),
    match: of(2, 2, ([text, pattern], at) => String(text).search(regularExpression(pattern, '', at)) + 1),
    sub: of(3, 3, (atoms, at) => substitute(atoms, '', at)),
    gsub: of(3, 3, (atoms, at) => substitute(atoms, 'g', at)),
    sprintf: of(1, Infinity, ([format, ...values], at) => sprintf(String(format), values, at)),
  };
}

function randomFunctions(): Record<string, BuiltIn> {
  const of = (count: number, draw: (random: Random, a: number, b: number) => number): BuiltIn => ({
    arity: [count, count],
    random: true,
    call: (values, { name, at }, random) => {
      const [a, b] = values.map((value) => asNumber(value, at));
      const value = draw(random, a, b);
      return Number.isFinite(value) ? value : fail(at, `cannot evaluate ${name}(${values.join(', ')})`);
    },
  });
  return {
    Uniform01: of(0, (random) => random.uniform()),
    Uniform: of(2, (random, from, to) => from + (to - from) * random.uniform()),
    Irand224: of(0, (random) => Math.floor(random.uniform() * 2 ** 24)),
    Normal01: of(0, (random) => random.normal()),
    Normal: of(2, (random, mean, variance) => mean + Math.sqrt(variance) * random.normal()),
    Exponential: of(0, (random) => random.exponential()),
    Cauchy: of(0, (random) => Math.tan(Math.PI * (random.uniform() - 0.5))),
    Gamma: of(1, (random, shape) => random.gamma(shape)),
    Beta: of(2, (random, a, b) => 1 / (1 + random.gamma(b) / random.gamma(a))),
    Poisson: of(1, (random, mean) => random.poisson(mean)),
  };
}
