import type { Declaration, OptionValue, ValuesOf } from './declaration.js';
import { debugOptions, executableOptions, goalOptions, limitOptions, logOptions } from './run-options.js';
import { searchGroups } from './search-options.js';

/** Every option, under its heading in the reference. */
export const optionGroups = {
  'Goal and tolerances': goalOptions,
  Limits: limitOptions,
  ...searchGroups,
  Logs: logOptions,
  Debugging: debugOptions,
  'Output of the executable': executableOptions,
};

type Merged<Union> = (Union extends unknown ? (member: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;
type Declarations = Merged<(typeof optionGroups)[keyof typeof optionGroups]>;

export type SolverOptions = ValuesOf<Declarations>;
export type OptionName = keyof SolverOptions;
export type ExecutableOptionName = keyof typeof executableOptions;

export const optionDeclarations: Readonly<Record<OptionName, Declaration>> = Object.assign(
  {},
  ...Object.values(optionGroups),
);

export function isOptionName(name: string): name is OptionName {
  return Object.hasOwn(optionDeclarations, name);
}

function collectDefaults(): SolverOptions {
  const values: Record<string, OptionValue> = {};
  for (const name in optionDeclarations) values[name] = optionDeclarations[name as OptionName].default;
  // The copy has fast properties; an object grown key by key stays a hash table.
  return Object.freeze({ ...values }) as SolverOptions;
}

export const defaultOptions: SolverOptions = collectDefaults();
