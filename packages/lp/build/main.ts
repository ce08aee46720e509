// Compiles src/kernel to WebAssembly, and writes it as the module that `#compiled-kernel` names.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';
import { lowerToAssemblyScript } from './lower.js';

const PACKAGE = fileURLToPath(new URL('..', import.meta.url));
/** In pages of 64 KiB, of which only those touched cost anything. Growing slows every typed array in V8 for good. */
const INITIAL_MEMORY = 512;
/** Frees all that the kernel has allocated. */
const RESET = 'export function reset(): void { heap.reset(); }';

function readKernelFile(name: string): string | null {
  const path = posix.normalize(name);
  const [replacement, source] = ['build/assembly', 'src/kernel'].map((folder) => join(PACKAGE, folder, path));
  if (existsSync(replacement)) return readFileSync(replacement, 'utf8');
  if (!existsSync(source)) return null;
  return lowerToAssemblyScript(path, readFileSync(source, 'utf8')) + (path === 'index.ts' ? RESET : '');
}

function writeModule(_name: string, binary: Uint8Array | string): void {
  mkdirSync(join(PACKAGE, 'dist'), { recursive: true });
  const text = `export const COMPILED_KERNEL = '${Buffer.from(binary).toString('base64')}';\n`;
  writeFileSync(join(PACKAGE, 'dist', 'kernel.js'), text);
}

const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--use', 'abort='];
flags.push('--initialMemory', `${INITIAL_MEMORY}`);
// This warns of the `!` that every field without an initial value gets.
flags.push('--disableWarning', '233');
// Names cost a few kilobytes, and show in a profile.
if (process.argv.includes('--names')) flags.push('--debug');
// A checked kernel stops at an index out of range, which `lp_log_level 1` reports.
if (!process.argv.includes('--checked')) flags.push('--noAssert');
const { error } = await asc.main(['index.ts', '--outFile', 'kernel.wasm', ...flags], {
  readFile: readKernelFile,
  writeFile: writeModule,
  stderr: process.stderr,
});
if (error) {
  console.error(error.message);
  process.exitCode = 1;
}
