import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, context } from 'esbuild';

const PACKAGE = fileURLToPath(new URL('..', import.meta.url));
export const DIST = join(PACKAGE, 'dist');

/** The folders of the libraries that a bundle draws on, by their names. */
function librariesIn(inputs: readonly string[]): Map<string, string> {
  const matches = inputs.flatMap((path) => {
    const match = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path);
    return match ? [[match[1], join(PACKAGE, match[0])] as const] : [];
  });
  return new Map(matches.sort());
}

function licenceOf(name: string, folder: string): string {
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} is bundled, but has no licence file`);
  return `${name}\n\n${readFileSync(join(folder, file), 'utf8')}`;
}

/** Writes the whole page into a folder, and returns the names of the libraries in it. */
export async function buildPage(outdir: string): Promise<string[]> {
  rmSync(outdir, { recursive: true, force: true });
  const { metafile } = await build({
    absWorkingDir: PACKAGE,
    entryPoints: {
      index: 'src/index.html',
      style: 'src/style.css',
      main: 'src/page/main.ts',
      worker: 'src/solver/worker.ts',
    },
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    target: 'es2022',
    conditions: ['couenne-source'],
    loader: { '.html': 'copy', '.mod': 'text', '.dat': 'text' },
    // glpk.js is under the GPL. Its import fails in a browser, and the LP ladder skips that rung.
    // HiGHS names Node's modules, but imports them only under Node.
    external: ['glpk.js', 'node:*'],
    minify: true,
    metafile: true,
    logLevel: 'warning',
  });
  const libraries = librariesIn(Object.keys(metafile.inputs));
  const highs = libraries.get('highs');
  if (highs) copyFileSync(join(highs, 'build', 'highs.wasm'), join(outdir, 'highs.wasm'));
  const licences = Array.from(libraries, ([name, folder]) => licenceOf(name, folder));
  licences.unshift(licenceOf('couenne-ts', join(PACKAGE, '..', '..')));
  writeFileSync(join(outdir, 'licenses.txt'), licences.join(`\n${'-'.repeat(80)}\n`));
  return Array.from(libraries.keys());
}

export interface Server {
  readonly url: string;
  close(): Promise<void>;
}

/** Serves a folder to this machine alone. Without a port it takes the first free one from 8000, and with 0 any. */
export async function serveFolder(folder: string, port?: number): Promise<Server> {
  const host = '127.0.0.1';
  const server = await context({ logLevel: 'silent' });
  try {
    const served = await server.serve({ servedir: folder, host, port });
    return { url: `http://${host}:${served.port}/`, close: () => server.dispose() };
  } catch (error) {
    await server.dispose();
    throw error;
  }
}
