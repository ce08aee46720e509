import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { buildLibrary, buildNltool, buildSolver, buildStarter, type Target } from './bundles.js';
import { CHECKOUT, PACKAGE } from './paths.js';

const USAGE = `Usage: pnpm --filter couenne-ts build [flags]
  --outdir DIR    build into DIR, not dist
  --no-minify     keep function names, for node --cpu-prof
  --solver-only   only couenne.cjs, for .nl files
  --no-cache      skip the warm-up; the first solve then saves its own code cache`;

/** What a build leaves in its folder. Nothing else there is touched. */
const PRODUCTS = /^(solver-[0-9a-f]{12}\.js.*|((couenne|worker)\.c|(nltool|index|mod|chunk-\w+)\.m)js)$/;

/** Small models that between them take the common paths through the solver. */
const WARM_UP_MODELS = ['ex1221', 'plant', 'depots', 'indefinite'].map((name) =>
  join(CHECKOUT, 'test-instances', `${name}.nl`),
);

async function makeCodeCache(target: Target, bundle: string): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'couenne-warm-up-'));
  try {
    const script = join(scratch, 'warm-up.cjs');
    await buildStarter(target, 'build/warm-up.ts', script, join(target.outdir, bundle));
    // V8 would reject a cache that was made under other flags than a plain run's.
    const env = { ...process.env, NODE_OPTIONS: '', couenne_options: '' };
    execFileSync(process.execPath, [script, ...WARM_UP_MODELS], {
      cwd: scratch,
      env,
      stdio: ['ignore', 'ignore', 2],
    });
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function prepareFolder(outdir: string, isElsewhere: boolean): void {
  mkdirSync(outdir, { recursive: true });
  for (const name of readdirSync(outdir)) if (PRODUCTS.test(name)) rmSync(join(outdir, name));
  // The bundles import the LP engines by name.
  const modules = join(outdir, 'node_modules');
  if (isElsewhere && !existsSync(modules)) symlinkSync(join(PACKAGE, 'node_modules'), modules, 'junction');
}

async function main(): Promise<void> {
  const flag = { type: 'boolean' } as const;
  const { values: flags } = parseArgs({
    options: { outdir: { type: 'string' }, 'no-minify': flag, 'solver-only': flag, 'no-cache': flag, help: flag },
  });
  if (flags.help) return console.log(USAGE);
  const outdir = flags.outdir ? resolve(process.env.INIT_CWD ?? '.', flags.outdir) : join(PACKAGE, 'dist');
  const target: Target = { outdir, minify: !flags['no-minify'] };
  prepareFolder(outdir, flags.outdir !== undefined);

  const bundle = await buildSolver(target);
  await buildStarter(target, 'src/launcher.ts', join(outdir, 'couenne.cjs'), bundle);
  await buildStarter(target, 'src/worker.ts', join(outdir, 'worker.cjs'), bundle);
  if (!flags['no-cache']) await makeCodeCache(target, bundle);
  if (flags['solver-only']) return;
  await Promise.all([buildLibrary(target), buildNltool(target)]);
  if (flags.outdir !== undefined) return;
  (await import('./types.js')).writeTypes(join(outdir, 'types'));
  copyFileSync(join(CHECKOUT, 'LICENSE'), join(outdir, 'LICENSE'));
}

await main();
