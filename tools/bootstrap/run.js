// Behind `npm start`, `npm test`, `npm run build`, `npm run playground` and an install from git. It runs before anything
// is installed, so it is plain JavaScript without dependencies. It starts only Node, and so needs no shell.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import process from 'node:process';
import { fileURLToPath, URL } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const MODULES = join(ROOT, 'node_modules');
const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
/** Sends a step's output to standard error, which leaves standard output to the command that was asked for. */
const ASIDE = ['ignore', 2, 2];

/** turbo runs each package's scripts with the pnpm that it finds on the path. */
function toolEnvironment() {
  const env = { ...process.env, TURBO_TELEMETRY_DISABLED: '1', TURBO_NO_UPDATE_NOTIFIER: '1' };
  const path = Object.keys(env).find((name) => name.toUpperCase() === 'PATH') ?? 'PATH';
  env[path] = [join(MODULES, '.bin'), dirname(process.execPath), env[path]].join(delimiter);
  // Left over from `npm install --global`, these would turn our own install into a global one.
  for (const name of ['npm_config_global', 'npm_config_location']) delete env[name];
  return env;
}

/** Runs a Node script, and ends this process if it fails. */
function run(args, options = {}) {
  const settings = { cwd: ROOT, env: toolEnvironment(), stdio: 'inherit', ...options };
  const { status, error, stdout, stderr } = spawnSync(process.execPath, args, settings);
  if (status === 0) return;
  process.stderr.write(error ? `${error.message}\n` : `${stdout ?? ''}${stderr ?? ''}`);
  process.exit(status ?? 1);
}

function isInstalled() {
  const installed = join(MODULES, '.pnpm', 'lock.yaml');
  const wanted = readFileSync(join(ROOT, 'pnpm-lock.yaml'), 'utf8');
  return (
    existsSync(join(MODULES, '.modules.yaml')) && existsSync(installed) && readFileSync(installed, 'utf8') === wanted
  );
}

/** The arguments that start pnpm: the one that called us, or else the pinned one, fetched by npm into its cache. */
function pnpm() {
  const caller = process.env.npm_execpath ?? '';
  if (/pnpm\.c?js$/.test(caller)) return [caller];
  if (/npm-cli\.js$/.test(caller)) return [caller, 'exec', '--yes', '--', manifest.packageManager];
  process.stderr.write('Start this through npm: npm start, npm test, npm run build or npm run playground.\n');
  process.exit(1);
}

function install() {
  if (isInstalled()) return;
  const flags = ['--frozen-lockfile', '--prod=false', '--config.confirm-modules-purge=false'];
  run([...pnpm(), 'install', ...flags], { stdio: ASIDE });
}

function build(flags, stdio) {
  install();
  run([join(MODULES, 'turbo', 'bin', 'turbo'), 'run', 'build', ...flags], { stdio });
}

const SOLVER = `--filter=./packages/solver-app`;
/** All else runs from source, but needs the compiled simplex kernel. */
const KERNEL = `--filter=./packages/lp`;
const [command, ...args] = process.argv.slice(2);
switch (command) {
  case 'build':
    build(args, 'inherit');
    break;
  case 'prepare':
    // pnpm runs this after every install, ours included.
    if (!process.env.npm_config_user_agent?.startsWith('pnpm')) build([SOLVER], ASIDE);
    break;
  case 'test':
    build([KERNEL], 'pipe');
    run([join(MODULES, 'vitest', 'vitest.mjs'), 'run', ...args]);
    break;
  case 'playground':
    build([KERNEL], 'pipe');
    run([join(MODULES, 'pnpm', 'bin', 'pnpm.cjs'), '--silent', '--filter=./packages/playground', 'run', 'serve']);
    break;
  case 'start':
    build([SOLVER], 'pipe');
    // The solver takes over this process, so that it gets the signals, in the folder where the user typed the command.
    process.chdir(process.env.INIT_CWD ?? ROOT);
    process.argv.splice(2, 1);
    await import(new URL(`../../${manifest.bin.couenne}`, import.meta.url).href);
    break;
  default:
    throw new Error(`unknown command ${command}`);
}
