import {
  closestName,
  defaultOptions,
  inertOptionNames,
  isOptionName,
  optionAliases,
  optionDeclarations,
  type OptionName,
  type OptionValue,
  type SolverOptions,
  substituteValues,
} from '@couenne-ts/search';
import type { Print } from '../host.js';
import type { Setting } from './tokens.js';
import { explainRefusal, formatValue, parseValue } from './values.js';

const FOREIGN_PREFIXES = ['bonmin', 'cbc', 'clp', 'ipopt'];

function splitPrefix(typed: string): { prefix: string; bare: string } {
  const lower = typed.toLowerCase();
  const dot = lower.lastIndexOf('.');
  return { prefix: dot < 0 ? 'couenne' : lower.slice(0, dot), bare: lower.slice(dot + 1) };
}

/** The option that a typed name stands for, whatever its letter case and accepted prefix. */
export function optionNamed(typed: string): OptionName | undefined {
  const { prefix, bare } = splitPrefix(typed);
  if (prefix !== 'couenne' && !FOREIGN_PREFIXES.includes(prefix)) return undefined;
  return Object.hasOwn(optionAliases, bare) ? optionAliases[bare] : isOptionName(bare) ? bare : undefined;
}

/** Applies settings in order, and gathers every fault so that the user can mend them all at once. */
export class OptionCollector {
  readonly errors: string[] = [];
  /** The options that the user set. */
  readonly given = new Set<OptionName>();
  /** Whether some `name=?` was answered. */
  answered = false;
  private readonly values: Record<OptionName, OptionValue> = { ...defaultOptions };
  private readonly said = new Set<string>();

  constructor(private readonly print: Print) {}

  get options(): SolverOptions {
    return this.values as SolverOptions;
  }

  apply({ name: typed, value }: Setting, place: string, echo: boolean): void {
    const name = optionNamed(typed);
    if (name === undefined && !this.acceptsWithoutEffect(typed, place)) return;
    if (value === undefined) this.errors.push(`${place}: ${typed} needs a value`);
    else if (value.kind === 'unclosed') this.errors.push(`${place}: the quote in ${typed} ${value.text} is not closed`);
    else if (name === undefined) return;
    else if (value.text === '?') {
      this.print(`${name}=${formatValue(this.values[name])}`);
      this.answered = true;
    } else this.set(name, value.text, place, echo);
  }

  private set(name: OptionName, text: string, place: string, echo: boolean): void {
    const option = optionDeclarations[name];
    const substitutes = substituteValues[name] ?? {};
    const substitute = Object.hasOwn(substitutes, text.toLowerCase()) ? substitutes[text.toLowerCase()] : undefined;
    const value = parseValue(option, substitute ?? text);
    if (value === undefined) return void this.errors.push(`${place}: ${explainRefusal(name, option, text)}`);
    if (substitute) this.sayOnce(`Note: ${name} ${text} is not available; using ${substitute}.`);
    else if (echo) this.sayOnce(`${name}=${formatValue(value)}`);
    this.values[name] = value;
    this.given.add(name);
  }

  /** Notes an option of another solver, or reports a name that no solver has. */
  private acceptsWithoutEffect(typed: string, place: string): boolean {
    const { prefix, bare } = splitPrefix(typed);
    const inert = inertOptionNames();
    const isInert = inert.includes(bare);
    const guess = isInert ? undefined : closestName(bare, Object.keys(optionDeclarations).concat(inert));
    const hint = guess ? `; did you mean ${guess}?` : '';
    const isPrefixed = prefix !== 'couenne' && /^[a-z]\w*(\.\w+)+$/i.test(typed) && !/\.(nl|mod|dat)$/i.test(typed);
    if (isInert || isPrefixed) {
      this.sayOnce(`Note: option ${typed} has no effect${hint || '.'}`);
      return true;
    }
    this.errors.push(`${place}: unknown option "${typed}"${hint || '; couenne -= lists the options'}`);
    return false;
  }

  /** Pyomo sends every option twice. */
  private sayOnce(line: string): void {
    if (!this.said.has(line)) this.print(line);
    this.said.add(line);
  }
}
