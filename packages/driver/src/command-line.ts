import { InputError } from './errors.js';

export type Query = 'version' | 'usage' | 'options';

export interface CommandLine {
  /** Set when the call only asks for information. */
  query?: Query;
  /** The stub or `.nl` file; or a `.mod` file, then further model and data files. */
  readonly inputs: string[];
  /** Whether a modelling system called us, and will print the closing message itself. */
  ampl: boolean;
  echo: boolean;
  solPath?: string;
  /** The arguments that set options. */
  readonly assignments: string[];
}

const QUERIES = new Map<string, Query>([
  ['-v', 'version'],
  ['--version', 'version'],
  ['-?', 'usage'],
  ['-h', 'usage'],
  ['--help', 'usage'],
  ['-=', 'options'],
]);

export function isModFile(name: string): boolean {
  return /\.(mod|ampl|run)$/i.test(name);
}

/** A word with `=` is an assignment, unless it is plainly a path such as `runs/n=5/model.nl`. */
function isStub(word: string, next: string | undefined): boolean {
  return !word.includes('=') || /\.nl$/i.test(word) || isModFile(word) || next?.startsWith('-AMPL') === true;
}

export function parseCommandLine(argv: readonly string[]): CommandLine {
  const line: CommandLine = { inputs: [], ampl: false, echo: true, assignments: [] };
  let flagsEnded = false;
  for (let i = 0; i < argv.length; i++) {
    const word = argv[i];
    if (word.startsWith('-AMPL')) {
      line.ampl = true;
      if (word.startsWith('-AMPLln')) line.echo = false;
    } else if (flagsEnded || !/^-(?!\.?\d|inf)./i.test(word)) {
      const [first] = line.inputs;
      const isData = first !== undefined && isModFile(first) && !word.includes('=') && !line.ampl;
      if (first === undefined ? isStub(word, argv[i + 1]) : isData && (isModFile(word) || /\.dat$/i.test(word))) {
        line.inputs.push(word);
      } else line.assignments.push(word);
    } else if (QUERIES.has(word)) line.query ??= QUERIES.get(word);
    else if (word === '--') flagsEnded = true;
    else if (word === '-e') line.echo = false;
    else if (word === '-s') line.assignments.push('wantsol=1');
    else if (word === '-o') {
      if (++i === argv.length) throw new InputError('-o needs the name of the .sol file');
      line.solPath = argv[i];
    } else {
      const hint = /^--\w/.test(word) ? 'options are written name=value, and couenne -= lists them' : 'see couenne -?';
      throw new InputError(`unknown flag ${word}; ${hint}`);
    }
  }
  return line;
}
