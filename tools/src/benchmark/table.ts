import { readFileSync } from 'node:fs';
import { decodeText } from '@couenne-ts/nl';

/** The rows of a tab-separated file with a header line that has the given columns. */
export function readTable<Column extends string>(path: string, columns: readonly Column[]): Record<Column, string>[] {
  const lines = decodeText(readFileSync(path)).split(/\r?\n/);
  const [header = [], ...rows] = lines.filter((line) => line.trim() !== '').map((line) => line.split('\t'));
  const missing = columns.find((column) => !header.includes(column));
  if (missing) throw new Error(`${path}:1: there is no column "${missing}"`);
  return rows.map(
    (cells) =>
      Object.fromEntries(columns.map((column) => [column, cells[header.indexOf(column)]?.trim() ?? ''])) as Record<
        Column,
        string
      >,
  );
}

/** A Markdown table, with every column but the first aligned right. */
export function markdownTable(rows: readonly (readonly (string | number)[])[]): string {
  const widths = rows[0].map((_, i) => Math.max(3, ...rows.map((row) => String(row[i]).length)));
  const rule = widths.map((width, i) => (i === 0 ? '-'.repeat(width) : `${'-'.repeat(width - 1)}:`));
  const align = (cell: string | number, i: number): string =>
    i === 0 ? String(cell).padEnd(widths[i]) : String(cell).padStart(widths[i]);
  return [rows[0], rule, ...rows.slice(1)].map((row) => `| ${row.map(align).join(' | ')} |`).join('\n');
}
