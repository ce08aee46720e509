import type { CommandLine } from '../command-line.js';
import { InputError } from '../errors.js';
import type { Files } from '../files.js';
import type { Host, Print } from '../host.js';
import { OptionCollector, optionNamed } from './collector.js';
import { pairTokens, type Setting, type Token, tokenize } from './tokens.js';

const OPTION_FILE = 'couenne.opt';
const MOST_ERRORS_SHOWN = 10;

function settingsOf(tokens: readonly Token[]): Setting[] {
  return pairTokens(tokens, (word) => optionNamed(word) !== undefined);
}

/** Within the file the first setting of a name holds, as in Couenne, so that an old file keeps its meaning. */
function applyFile(text: string, collector: OptionCollector, print: Print): void {
  const firstLine = new Map<string, number>();
  for (const setting of settingsOf(tokenize(text, true))) {
    const place = `${OPTION_FILE}:${setting.line}`;
    const name = setting.value?.text === '?' ? undefined : optionNamed(setting.name);
    if (name !== undefined && firstLine.has(name)) {
      print(`Warning: ${place}: ${name} is set again; the value on line ${firstLine.get(name)} holds.`);
      continue;
    }
    if (name !== undefined) firstLine.set(name, setting.line);
    collector.apply(setting, place, false);
  }
}

/** Pyomo quotes a value with blanks in the variable, and repeats it without quotes as one argument. */
function argumentTokens(argument: string, fromVariable: readonly Setting[]): Token[] {
  const twin = fromVariable.find(({ name, value }) => argument === `${name}=${value?.text}`);
  return twin?.value ? [{ text: twin.name, kind: 'word', line: 1 }, twin.value] : tokenize(argument, false);
}

/** Reads `couenne.opt`, then `$couenne_options`, then the command line. The later wins. */
export function collectOptions(line: CommandLine, files: Files, { env, print }: Host): OptionCollector {
  const collector = new OptionCollector(print);
  if (files.exists(OPTION_FILE)) applyFile(files.readText(OPTION_FILE), collector, print);

  const fromVariable = env.couenne_options ? settingsOf(tokenize(env.couenne_options, false)) : [];
  for (const setting of fromVariable) collector.apply(setting, '$couenne_options', line.echo);

  const fromArguments = settingsOf(line.assignments.flatMap((argument) => argumentTokens(argument, fromVariable)));
  for (const setting of fromArguments) collector.apply(setting, 'command line', line.echo);

  const { errors } = collector;
  if (errors.length === 0) return collector;
  const hidden = errors.length - MOST_ERRORS_SHOWN;
  const shown = hidden > 0 ? [...errors.slice(0, MOST_ERRORS_SHOWN), `and ${hidden} more faults`] : errors;
  throw new InputError(shown.join('\ncouenne: '));
}
