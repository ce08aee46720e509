import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readNl, readSol, writeNl } from '@couenne-ts/nl';
import type { Page } from 'playwright-core';
import { runScenarios } from './harness.js';

const EX1221 = readFileSync(new URL('../../../../test-instances/ex1221.nl', import.meta.url));
const EX1221_OPTIMUM = 7.66718;
const LONG_EXAMPLE = 'Points in a square (runs long)';

function assertNear(value: unknown, expected: number) {
  assert.ok(Math.abs(Number(value) - expected) < 1e-4 * Math.abs(expected), `${value} is not near ${expected}`);
}

async function open(page: Page, files: Record<string, string | Uint8Array>) {
  const chosen = Object.entries(files).map(([name, content]) => ({ name, mimeType: '', buffer: Buffer.from(content) }));
  await page.setInputFiles('#file', chosen);
  await page.getByRole('button', { name: chosen[0].name, exact: true }).waitFor();
}

async function verdict(page: Page) {
  return page.locator('#status:not([data-tone=busy], [data-tone=idle])').textContent();
}

async function solve(page: Page) {
  await page.click('#solve');
  return verdict(page);
}

async function downloadSol(page: Page) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
  return { name: download.suggestedFilename(), ...readSol(readFileSync(await download.path())) };
}

await runScenarios({
  "solves the manual's example from the keyboard": async (page) => {
    await page.locator('#summary', { hasText: 'not known to be convex' }).waitFor();
    assert.match(await page.innerText('#summary'), /5 \(3 binary\)[^]*5 \(2 nonlinear\)[^]*minimize cost/);
    await page.focus('.cm-content');
    await page.keyboard.press('Control+Enter');
    assert.equal(await verdict(page), 'Optimal');
    assertNear(await page.textContent('#objective'), EX1221_OPTIMUM);
    assert.deepEqual(await page.locator('#rows th').allTextContents(), ['x[0]', 'x[1]', 'y[2]', 'y[3]', 'y[4]']);
    assertNear(await page.locator('#rows td').first().textContent(), Math.sqrt(1.25));
    assert.ok(await page.isHidden('#outdated'));
    await page.keyboard.type(' ');
    assert.ok(await page.isVisible('#outdated'));
    await page.keyboard.press('Tab');
    assert.equal(await page.locator('.cm-content:focus').count(), 0);
  },

  'shows a syntax error at its line, and keeps edits unless told otherwise': async (page) => {
    await page.fill('.cm-content', 'var x >= 0;\n\nminimize f: x + * 2;\n');
    await page.locator('#fault', { hasText: 'ex1221.mod, line 3, column 17' }).waitFor();
    assert.equal(await page.locator('.cm-line').nth(2).locator('.cm-lintRange-error').textContent(), '*');
    assert.match((await solve(page)) ?? '', /^Not solved/);
    page.once('dialog', (dialog) => dialog.dismiss());
    await page.selectOption('#examples', 'Pooling');
    await page.keyboard.press('Delete');
    await page.locator('#summary', { hasText: 'minimize f' }).waitFor();
    assert.equal(await page.textContent('#fault'), '');
  },

  'stops a long run with its incumbent': async (page) => {
    await page.selectOption('#examples', LONG_EXAMPLE);
    await page.fill('#time-limit', '600');
    await page.click('#solve');
    await page.locator('#objective', { hasText: /^0\.[1-9]/ }).waitFor();
    await page.locator('#bound', { hasText: /\d/ }).waitFor();
    const seen = Number(await page.textContent('#objective'));
    await page.click('#stop');
    assert.equal(await verdict(page), 'interrupted, feasible solution');
    assert.equal(await page.locator('#rows tr').count(), 29);
    const { code, primals = [] } = await downloadSol(page);
    assert.equal(code, 401);
    assert.ok(primals[28] >= seen - 1e-7);
    for (let i = 0; i < 14; i++) {
      for (let j = 0; j < i; j++) {
        assert.ok(Math.hypot(primals[i] - primals[j], primals[14 + i] - primals[14 + j]) >= primals[28] - 1e-4);
      }
    }
  },

  'keeps the incumbent of a solver that ignores Stop': async (page) => {
    await page.evaluate(() => {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (message) {
        if (message.kind !== 'stop') postMessage.call(this, message);
      };
    });
    await page.selectOption('#examples', LONG_EXAMPLE);
    await page.click('#solve');
    await page.locator('#objective', { hasText: /^0\.[1-9]/ }).waitFor();
    await page.click('#stop');
    assert.equal(await verdict(page), 'interrupted, feasible solution');
    const { code, primals = [] } = await downloadSol(page);
    assert.equal(code, 401);
    assertNear(await page.textContent('#objective'), primals[28]);
  },

  'keeps to the time limit': async (page) => {
    await page.selectOption('#examples', LONG_EXAMPLE);
    await page.fill('#time-limit', '0.5');
    assert.match((await solve(page)) ?? '', /^time limit/);
  },

  'stops a script that would run for hours': async (page) => {
    await open(page, { 'slow.mod': 'var x; param p; for {i in 1..1e6} for {j in 1..1e6} let p := i;' });
    await page.click('#solve');
    await page.keyboard.press('Escape');
    assert.equal(await verdict(page), 'Not solved: stopped while the model was being read');
  },

  'loads text and binary .nl files, and downloads their .sol': async (page) => {
    const binary = writeNl(readNl(EX1221), { binary: true }).bytes;
    assert.equal(String.fromCharCode(binary[0]), 'b');
    for (const [stub, content] of Object.entries({ text: EX1221, binary })) {
      await open(page, { [`${stub}.nl`]: content });
      assert.equal(await solve(page), 'Optimal');
      const sol = await downloadSol(page);
      assert.deepEqual([sol.name, sol.code, sol.primals?.length], [`${stub}.sol`, 0, 5]);
      assertNear(/^couenne: Optimal\nobjective ([\d.]+)/.exec(sol.message)?.[1], EX1221_OPTIMUM);
    }
  },

  'takes dropped files, and pages through a large solution': async (page) => {
    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(['param n := 5000;'], 'a.dat'));
      transfer.items.add(new File(['param n; var x {i in 1..n} >= i; minimize f: sum {i in 1..n} x[i];'], 'b.mod'));
      return transfer;
    });
    await page.dispatchEvent('.cm-content', 'drop', { dataTransfer });
    await page.locator('#summary', { hasText: '5000' }).waitFor();
    assert.equal(await solve(page), 'Optimal');
    assert.equal(await page.locator('#rows tr').count(), 100);
    await page.click('#next');
    assert.equal(await page.textContent('#range'), '101–200 of 5000');
    await page.fill('#filter', '[4321]');
    assert.deepEqual(await page.locator('#rows tr > *').allTextContents(), [
      'x[4321]',
      '4321',
      '4321',
      'inf',
      'continuous',
    ]);
  },

  'keeps names as text': async (page) => {
    const name = '<img src=x onerror=document.title=1>';
    await open(page, { [`${name}.nl`]: EX1221, 'a.col': `${name}\n`, 'a.row': `${name}\n`.repeat(6) });
    assert.equal(await solve(page), 'Optimal');
    assert.equal(await page.locator('#rows th').first().textContent(), name);
    await page.locator('#summary', { hasText: name }).waitFor();
    assert.equal(await page.locator('img[src=x]').count(), 0);
    await open(page, { 'bad.mod': `var x {1..2}; minimize f: x['${name}'];` });
    await page.locator('#fault', { hasText: name }).waitFor();
    assert.equal(await page.locator('img[src=x]').count(), 0);
  },

  'carries a HiGHS that loads, and no GLPK': async (page, { folder, libraries }) => {
    assert.ok(libraries.includes('highs') && !libraries.includes('glpk.js'));
    assert.match(readFileSync(join(folder, 'licenses.txt'), 'utf8'), /^uplot$/m);
    const chunk = readdirSync(folder).find((file) => /^highs-.*\.js$/.test(file));
    const loaded = `import('./${chunk}').then((module) => module.default()).then((highs) => typeof highs.createModel)`;
    assert.equal(await page.evaluate(loaded), 'function');
  },
});
