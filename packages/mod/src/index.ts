export { compileMod, type CompileOptions, type CompileResult } from './compile.js';
export { ModError, type ModSource } from './source.js';
export { writeMod } from './write/write-mod.js';
