export { defaultOptions, isOptionName, optionDeclarations, optionGroups } from './catalog.js';
export type { ExecutableOptionName, OptionName, SolverOptions } from './catalog.js';
export { inertOptionNames, optionAliases, substituteValues } from './compatibility.js';
export type { Declaration, OptionValue } from './declaration.js';
export { closestName, describeAllowed, isAllowed, OptionError, resolveOptions } from './validation.js';
