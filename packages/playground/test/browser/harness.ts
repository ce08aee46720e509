import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { buildPage, serveFolder } from '../../build/page.js';

export type Scenario = (page: Page, site: { folder: string; libraries: string[] }) => Promise<void>;

const PATIENCE_MILLISECONDS = 90_000;
const QUIET_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
];

function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const candidates = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env.CHROMIUM || candidates.find((path) => existsSync(path));
  if (found && existsSync(found)) return found;
  console.error('Chromium was not found. Put chromium on PATH, or set CHROMIUM to its full path.');
  process.exit(1);
}

/** Runs each scenario on a fresh page. It also fails on an uncaught error, and on a request to anywhere else. */
export async function runScenarios(scenarios: Record<string, Scenario>) {
  const executablePath = findChromium();
  const folder = mkdtempSync(join(tmpdir(), 'playground-'));
  const libraries = await buildPage(folder);
  const server = await serveFolder(folder, 0);
  const browser = await chromium.launch({ executablePath, args: QUIET_FLAGS });
  const wanted = process.argv[2] ?? '';
  let [passed, failed] = [0, 0];
  for (const [title, scenario] of Object.entries(scenarios).filter(([title]) => title.includes(wanted))) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    const troubles: string[] = [];
    page.on('pageerror', (error) => troubles.push(error.message));
    page.on('request', (request) => {
      if (/^http/.test(request.url()) && !request.url().startsWith(server.url)) troubles.push(request.url());
    });
    try {
      await page.goto(server.url);
      await scenario(page, { folder, libraries });
      assert.deepEqual(troubles, []);
      console.log(`ok      ${title}`);
      passed++;
    } catch (error) {
      console.log(`FAILED  ${title}\n${error instanceof Error ? error.stack : error}\n${troubles.join('\n')}`);
      failed++;
    }
    await page.close();
  }
  await browser.close();
  await server.close();
  rmSync(folder, { recursive: true });
  console.log(`${passed} passed, ${failed} failed`);
  process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
}
