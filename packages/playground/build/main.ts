import { buildPage, DIST, serveFolder } from './page.js';

const HIGHEST_PORT = 65535;

function chosenPort(): number | undefined {
  const { PORT } = process.env;
  if (!PORT) return undefined;
  if (!/^\d+$/.test(PORT) || Number(PORT) > HIGHEST_PORT) throw new Error(`PORT is "${PORT}", which is no port number`);
  return Number(PORT);
}

try {
  await buildPage(DIST);
  if (process.argv.includes('--serve')) {
    const { url } = await serveFolder(DIST, chosenPort());
    console.log(`The playground is at ${url} (Ctrl-C ends it)`);
  } else console.log(`The playground is in ${DIST}`);
} catch (error) {
  console.error(`playground: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
