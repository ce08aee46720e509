import type { Model } from '../model.js';
import type { NameFiles } from '../names.js';
import { Block, type Layout } from './layout.js';

export interface HeaderFacts {
  binary: boolean;
  constraintTerms: number;
  objectiveTerms: number;
  names: NameFiles;
}

const LITTLE_ENDIAN = 1;

/** The ten lines that start a file. */
export function formatHeader(model: Model, layout: Layout, facts: HeaderFacts): string {
  const { variables, constraints, clientOptions } = model;
  const sizes = layout.blockSizes;
  const size = (block: number): number => sizes[block] + sizes[block + 1];
  const inBoth = size(Block.Both);
  const inConstraints = inBoth + size(Block.Constraints);
  const inObjectives = size(Block.Objectives) > 0 ? inConstraints + size(Block.Objectives) : inBoth;

  let ranges = 0;
  let equalities = 0;
  const complementarity = { linear: 0, nonlinear: 0, twoSided: 0, shifted: 0 };
  layout.constraintOrder.forEach((i, row) => {
    const j = constraints.complements[i];
    if (j >= 0) {
      complementarity[row < layout.nonlinearConstraints ? 'nonlinear' : 'linear']++;
      if (Number.isFinite(variables.upper[j] - variables.lower[j])) complementarity.twoSided++;
      else if (variables.lower[j] !== 0) complementarity.shifted++;
    } else if (constraints.lower[i] === constraints.upper[i]) equalities++;
    else if (constraints.lower[i] > -Infinity && constraints.upper[i] < Infinity) ranges++;
  });

  const { values, vbtol = 0, flags } = clientOptions;
  const options = [values.length, ...values, ...(values[1] === 3 ? [vbtol] : [])];
  const lines: [number[], string][] = [
    [
      [variables.count, constraints.count, model.objectives.count, ranges, equalities, model.logicalConstraints.count],
      'variables, constraints, objectives, ranges, equalities, logical constraints',
    ],
    [
      [layout.nonlinearConstraints, layout.nonlinearObjectives, ...Object.values(complementarity)],
      'nonlinear constraints, objectives; complementarity',
    ],
    [[0, 0], 'network constraints'],
    [[inConstraints, inObjectives, inBoth], 'nonlinear variables in constraints, objectives, both'],
    [[0, model.functions.length, facts.binary ? LITTLE_ENDIAN : 0, flags], 'arcs, functions, arithmetic, flags'],
    [
      [
        layout.binaries,
        sizes[Block.Linear + 1] - layout.binaries,
        sizes[Block.Both + 1],
        sizes[Block.Constraints + 1],
        sizes[Block.Objectives + 1],
      ],
      'binary, integer; nonlinear integer in both, constraints, objectives',
    ],
    [[facts.constraintTerms, facts.objectiveTerms], 'terms in constraints, objectives'],
    [[longestLine(facts.names.row), longestLine(facts.names.col)], 'longest row name, variable name'],
    [[...layout.definedCounts, 0, 0], 'defined variables'],
  ];
  const counts = lines.map(([numbers, comment]) => ` ${numbers.join(' ')}\t# ${comment}\n`);
  return `${facts.binary ? 'b' : 'g'}${options.join(' ')}\n${counts.join('')}`;
}

/** In bytes, since readers size their buffers by it. */
function longestLine(text = ''): number {
  const bytes = new TextEncoder().encode(text);
  let longest = 0;
  for (let start = 0, end = bytes.indexOf(10); end >= 0; start = end + 1, end = bytes.indexOf(10, start)) {
    longest = Math.max(longest, end - start);
  }
  return longest;
}
