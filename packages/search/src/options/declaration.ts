interface Described<Value> {
  readonly default: Value;
  /** One or two sentences, shown by `couenne -=` and in the options reference. */
  readonly meaning: string;
}

export interface Range {
  readonly min: number;
  readonly max: number;
  /** Whether `min` itself is excluded. */
  readonly open?: boolean;
}

export interface NumberOption extends Described<number>, Range {
  readonly type: 'real' | 'integer';
}

export interface FlagOption extends Described<boolean> {
  readonly type: 'flag';
}

export interface ChoiceOption<Value extends string = string> extends Described<Value> {
  readonly type: 'choice';
  readonly values: readonly Value[];
}

/** A positive count, or `auto`. */
export interface CountOption extends Described<number | 'auto'> {
  readonly type: 'count';
}

export type Declaration = NumberOption | FlagOption | ChoiceOption | CountOption;
export type OptionValue = Declaration['default'];

/** The values of a table of declarations. */
export type ValuesOf<Table extends Record<string, Declaration>> = {
  readonly [Name in keyof Table]: Table[Name]['default'];
};

export const ANY: Range = { min: -Infinity, max: Infinity };
export const POSITIVE: Range = { min: 0, max: Infinity, open: true };

export function atLeast(min: number): Range {
  return { min, max: Infinity };
}

export function between(min: number, max: number): Range {
  return { min, max };
}

export function real(value: number, range: Range, meaning: string): NumberOption {
  return { type: 'real', default: value, min: range.min, max: range.max, open: range.open, meaning };
}

export function integer(value: number, range: Range, meaning: string): NumberOption {
  return { type: 'integer', default: value, min: range.min, max: range.max, open: range.open, meaning };
}

export function flag(value: boolean, meaning: string): FlagOption {
  return { type: 'flag', default: value, meaning };
}

export function choice<const Value extends string>(
  value: NoInfer<Value>,
  values: readonly Value[],
  meaning: string,
): ChoiceOption<Value> {
  return { type: 'choice', default: value, values, meaning };
}

export function count(value: number | 'auto', meaning: string): CountOption {
  return { type: 'count', default: value, meaning };
}

/** 0 never; n at every n-th node; -n at the root, then at every n-th node if that helped; -99 at the root only. */
export function frequency(value: number, subject: string): NumberOption {
  return integer(value, atLeast(-100), `Frequency of ${subject}.`);
}

/** A depth d: every node down to d, then a node at depth t with probability 2^(d-t); -1 means every node. */
export function depth(value: number, subject: string): NumberOption {
  return integer(value, atLeast(-1), `Depth below which ${subject} thins out.`);
}
