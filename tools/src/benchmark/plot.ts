import type { Series } from './records.js';

const [WIDTH, HEIGHT] = [720, 420];
const [LEFT, RIGHT, TOP, BOTTOM] = [64, 696, 20, 364];
const FIRST_SECONDS = 0.01;
/** Okabe and Ito's colours, which stay apart for colour-blind readers. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];

function text(x: number, y: number, anchor: string, content: string | number, extra = ''): string {
  const escaped = String(content).replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<text x="${x}" y="${y}" text-anchor="${anchor}"${extra}>${escaped}</text>`;
}

function stroke(path: string, colour: string, width: number): string {
  return `<path d="${path}" fill="none" stroke="${colour}" stroke-width="${width}"/>`;
}

/** An SVG plot of how many instances each solver has solved after a given time. */
export function plotSolvedOverTime(all: readonly Series[], limit: number): string {
  const total = all[0].runs.length;
  const round = (value: number): number => Math.round(10 * value) / 10;
  const share = (seconds: number): number => Math.log(seconds / FIRST_SECONDS) / Math.log(limit / FIRST_SECONDS);
  const x = (seconds: number): number => round(LEFT + (RIGHT - LEFT) * Math.max(0, share(seconds)));
  const y = (count: number): number => round(BOTTOM - ((BOTTOM - TOP) * count) / total);

  const parts = [`<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`];
  const times = [0.01, 0.1, 1, 10, 100, 1000].filter((seconds) => x(seconds) < RIGHT - 30);
  for (const seconds of [...times, limit]) {
    parts.push(stroke(`M${x(seconds)} ${TOP}V${BOTTOM}`, '#ddd', 1), text(x(seconds), BOTTOM + 18, 'middle', seconds));
  }
  const step = [1, 2, 5, 10, 25, 50, 100, 250].find((size) => total / size <= 10) ?? 1000;
  for (let count = 0; count <= total; count += step) {
    parts.push(stroke(`M${LEFT} ${y(count)}H${RIGHT}`, '#ddd', 1), text(LEFT - 8, y(count) + 4, 'end', count));
  }
  parts.push(
    text((LEFT + RIGHT) / 2, HEIGHT - 14, 'middle', 'Seconds for the whole process'),
    text(-(TOP + BOTTOM) / 2, 20, 'middle', `Instances solved, of ${total}`, ' transform="rotate(-90)"'),
  );

  all.forEach(({ label, runs }, i) => {
    const solved = runs.filter((run) => run.outcome === 'solved').sort((a, b) => a.seconds - b.seconds);
    const steps = solved.map(({ seconds }, k) => `H${x(seconds)}V${y(k + 1)}`).join('');
    const [colour, legend] = [COLOURS[i % COLOURS.length], TOP + 20 * (i + 1)];
    parts.push(
      stroke(`M${LEFT} ${BOTTOM}${steps}H${RIGHT}M${LEFT + 12} ${legend}h24`, colour, 2),
      text(LEFT + 44, legend + 4, 'start', `${label}: ${solved.length}`),
    );
  });
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13">`;
  return `${[svg, ...parts, '</svg>'].join('\n')}\n`;
}
