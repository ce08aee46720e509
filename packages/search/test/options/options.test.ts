import { describe, expect, it } from 'vitest';
import {
  closestName,
  defaultOptions,
  inertOptionNames,
  isAllowed,
  isOptionName,
  optionAliases,
  optionDeclarations,
  OptionError,
  optionGroups,
  resolveOptions,
} from '../../src/options/index.js';

describe('declarations', () => {
  it('allow their own defaults', () => {
    const refused = Object.entries(optionDeclarations).filter(([, option]) => !isAllowed(option, option.default));
    expect(refused).toEqual([]);
  });

  it('give each name, in lower case, one meaning', () => {
    const names = [...Object.values(optionGroups).flatMap(Object.keys), ...Object.keys(optionAliases)];
    const all = [...names, ...inertOptionNames()];
    expect(all.filter((name, i) => all.indexOf(name) !== i || name !== name.toLowerCase())).toEqual([]);
  });

  it('do not mistake inherited properties for options', () => {
    expect(['constructor', '__proto__', 'toString'].filter(isOptionName)).toEqual([]);
  });
});

describe('resolveOptions', () => {
  it('fills in defaults, also for undefined', () => {
    const options = resolveOptions({ time_limit: 5, threads: 'auto', presolve: undefined });
    expect(options).toEqual({ ...defaultOptions, time_limit: 5, threads: 'auto' });
  });

  it.each([
    [{ timeLimit: 5 }, 'unknown option "timeLimit"; did you mean time_limit?'],
    [{ time_limit: -1 }, 'time_limit takes a number >= 0, not -1'],
    [{ time_limit: NaN }, 'not NaN'],
    [{ time_limit: '5' }, 'not "5"'],
    [{ node_limit: 1.5 }, 'node_limit takes an integer >= 0'],
    [{ feas_tolerance: 0 }, 'a number > 0'],
    [{ presolve: 'no' }, 'presolve takes true or false'],
    [{ lp_solver: 'cplex' }, 'clp, highs or glpk'],
    [{ threads: 0 }, 'an integer >= 1, or auto'],
  ])('refuses %o', (given, message) => {
    expect(() => resolveOptions(given as never)).toThrow(OptionError);
    expect(() => resolveOptions(given as never)).toThrow(message);
  });
});

it.each([
  ['tiem_limit', 'time_limit'],
  ['timelim', 'time_limit'],
  ['feas_tol', 'feas_tolerance'],
  ['seed', 'random_generator_seed'],
  ['xyzzy', undefined],
])('closestName(%s) is %s', (word, expected) => {
  expect(closestName(word, Object.keys(optionDeclarations))).toBe(expected);
});
