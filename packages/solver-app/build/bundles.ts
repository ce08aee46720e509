import { createHash } from 'node:crypto';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { PACKAGE } from './paths.js';

export interface Target {
  readonly outdir: string;
  readonly minify: boolean;
}

const SHEBANG = '#!/usr/bin/env node';
const EXECUTABLE = 0o755;

function commonOptions({ minify }: Target): BuildOptions {
  const { version, dependencies } = JSON.parse(readFileSync(join(PACKAGE, 'package.json'), 'utf8'));
  return {
    absWorkingDir: PACKAGE,
    bundle: true,
    platform: 'node',
    target: 'node20',
    conditions: ['couenne-source'],
    // The WebAssembly engines load on demand, and glpk.js has another licence.
    external: Object.keys(dependencies),
    define: { VERSION: JSON.stringify(version) },
    minify,
    logLevel: 'warning',
  };
}

/** Leaves the AMPL compiler in a file of its own, which solving an `.nl` file never reads. */
const separateCompiler: Plugin = {
  name: 'separate-compiler',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^@couenne-ts\/mod$/ }, () => ({ path: './mod.mjs', external: true })),
};

/** A CommonJS file that may use `loadSolver` on the named bundle. */
export async function buildStarter(target: Target, entry: string, outfile: string, bundle: string): Promise<void> {
  await build({
    ...commonOptions(target),
    entryPoints: [entry],
    outfile,
    format: 'cjs',
    banner: { js: SHEBANG },
    define: { SOLVER_BUNDLE: JSON.stringify(bundle) },
  });
  chmodSync(outfile, EXECUTABLE);
}

/** Writes the solver as one function expression, the form that `loadSolver` runs, and returns the file's name. */
export async function buildSolver(target: Target): Promise<string> {
  const { outputFiles } = await build({
    ...commonOptions(target),
    entryPoints: ['src/couenne.ts'],
    format: 'cjs',
    plugins: [separateCompiler],
    legalComments: 'none',
    banner: { js: '(function (module, require, importModule, __dirname) {"use strict";' },
    footer: { js: '})' },
    write: false,
  });
  const text = outputFiles[0].text
    .replaceAll('import("', 'importModule("')
    // esbuild escapes strings, but not regular expressions or comments.
    .replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const name = `solver-${createHash('sha256').update(text).digest('hex').slice(0, 12)}.js`;
  writeFileSync(join(target.outdir, name), text);
  return name;
}

/** The library, which also runs in a browser, and the AMPL compiler, which `couenne` shares with it. */
export async function buildLibrary(target: Target): Promise<void> {
  await build({
    ...commonOptions(target),
    entryPoints: { index: 'src/index.ts', mod: '@couenne-ts/mod' },
    outdir: target.outdir,
    outExtension: { '.js': '.mjs' },
    format: 'esm',
    splitting: true,
  });
}

export async function buildNltool(target: Target): Promise<void> {
  const outfile = join(target.outdir, 'nltool.mjs');
  await build({
    ...commonOptions(target),
    entryPoints: ['src/nltool.ts'],
    outfile,
    format: 'esm',
    // commander is CommonJS, and requires Node's modules.
    banner: {
      js: `${SHEBANG}\nimport { createRequire } from 'node:module';\nconst require = createRequire(import.meta.url);`,
    },
  });
  chmodSync(outfile, EXECUTABLE);
}
