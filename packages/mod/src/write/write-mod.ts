import { NlError, Op, type Model, type Rows } from '@couenne-ts/nl';
import { builtIn } from '../evaluate/functions.js';
import { isKeyword, isReserved } from '../syntax/tokens.js';
import { isIdentifier, Namer } from './names.js';
import { Binding, ExpressionWriter, formatNumber } from './write-expression.js';

/** Writes a model as AMPL text, one declaration per variable and row. Throws an `NlError` for what AMPL cannot hold. */
export function writeMod(model: Model): string {
  return new ModWriter(model).write();
}

class ModWriter {
  private readonly namer: Namer;
  private readonly lines: string[] = [];
  private readonly expressions: ExpressionWriter;
  /** Defined variables follow the others, as logical constraints do. */
  private readonly names: Record<'variable' | 'constraint' | 'objective' | 'problem', string[]>;

  constructor(private readonly model: Model) {
    const { variables, definedVariables, constraints, logicalConstraints, objectives, functions } = model;
    const namer = (this.namer = new Namer(functions.map(({ name }) => name)));
    const variable = namer.names(variables.count, variables.names, 'x');
    const constraint = namer.names(constraints.count, constraints.names, 'c');
    this.names = {
      constraint: constraint.concat(namer.names(logicalConstraints.count, logicalConstraints.names, 'l')),
      objective: namer.names(objectives.count, objectives.names, 'o'),
      variable: variable.concat(namer.names(definedVariables.count, undefined, 'd')),
      problem: ['Initial'],
    };
    this.expressions = new ExpressionWriter(model, this.names.variable);
  }

  write(): string {
    const { model, lines, names } = this;
    const { variables, definedVariables, constraints, logicalConstraints, objectives } = model;
    for (const { name, acceptsStrings } of model.functions) {
      if (!isIdentifier(name) || isKeyword(name) || builtIn(name))
        throw new NlError(`a .mod file cannot hold a function named ${name}`);
      lines.push(`function ${name}${acceptsStrings ? ' (symbolic, ...)' : ''};`);
    }
    for (let index = 0; index < variables.count; index++) lines.push(this.variable(index));
    for (let index = 0; index < definedVariables.count; index++) {
      lines.push(`var ${names.variable[variables.count + index]} = ${this.row(definedVariables, index)};`);
    }
    for (let index = 0; index < objectives.count; index++) {
      const sense = objectives.maximize[index] ? 'maximize' : 'minimize';
      lines.push(`${sense} ${names.objective[index]}: ${this.row(objectives, index)};`);
    }
    for (let index = 0; index < constraints.count; index++) {
      lines.push(`subject to ${names.constraint[index]}: ${this.constraint(index)};`);
    }
    for (const [index, node] of logicalConstraints.expression.entries()) {
      lines.push(`subject to ${names.constraint[constraints.count + index]}: ${this.condition(node)};`);
    }
    for (const [index, dual] of constraints.initialDual.entries()) {
      if (!Number.isNaN(dual)) lines.push(`let ${names.constraint[index]} := ${dual};`);
    }
    this.suffixes();
    return lines.map((line) => `${line}\n`).join('');
  }

  private variable(index: number): string {
    const { variables } = this.model;
    const [lower, upper, initial] = [variables.lower[index], variables.upper[index], variables.initial[index]];
    const phrases: string[] = [];
    if (variables.integer[index] && lower === 0 && upper === 1) phrases.push(' binary');
    else {
      if (variables.integer[index]) phrases.push(' integer');
      if (lower !== -Infinity) phrases.push(` >= ${formatNumber(lower)}`);
      if (upper !== Infinity) phrases.push(` <= ${formatNumber(upper)}`);
    }
    if (!Number.isNaN(initial)) phrases.push(` := ${initial}`);
    return `var ${this.names.variable[index]}${phrases.join(',')};`;
  }

  private row(rows: Rows, index: number): string {
    const { op, arg, constants } = this.model.expressions;
    const node = rows.expression[index];
    let text = op[node] === Op.Constant && constants[arg[node]] === 0 ? '' : this.expressions.write(node, Binding.Sum);
    for (let term = rows.start[index]; term < rows.start[index + 1]; term++) {
      const coefficient = rows.coefficient[term];
      if (coefficient === 0) continue;
      const size = Math.abs(coefficient);
      const sign = coefficient < 0 ? (text ? ' - ' : '-') : text ? ' + ' : '';
      text += `${sign}${size === 1 ? '' : `${formatNumber(size)} * `}${this.names.variable[rows.variable[term]]}`;
    }
    return text || '0';
  }

  private constraint(index: number): string {
    const { constraints, variables } = this.model;
    let body = this.row(constraints, index);
    const between = (lower: number, text: string, upper: number): string =>
      `${formatNumber(lower)} <= ${text} <= ${formatNumber(upper)}`;
    const partner = constraints.complements[index];
    if (partner >= 0) {
      return `${between(variables.lower[partner], this.names.variable[partner], variables.upper[partner])} complements ${body}`;
    }
    const [lower, upper] = [constraints.lower[index], constraints.upper[index]];
    if (this.expressions.addsConstant(constraints.expression[index])) {
      // AMPL would move the constant to the sides and so change the row's value, but not from a defined variable.
      const [name] = this.namer.names(1, [`${this.names.constraint[index]}_body`], 'd');
      this.lines.push(`var ${name} = ${body};`);
      body = name;
    }
    if (lower === upper) return `${body} = ${lower}`;
    if (lower === -Infinity) return `${body} <= ${formatNumber(upper)}`;
    return upper === Infinity ? `${body} >= ${formatNumber(lower)}` : between(lower, body, upper);
  }

  /** What could be read as an ordinary row is negated twice, and so stays a logical constraint. */
  private condition(node: number): string {
    const text = this.expressions.write(node, Binding.Any, true);
    const { op } = this.model.expressions;
    const relations: number[] = [Op.Le, Op.Eq, Op.Ge, Op.AtLeast, Op.AtMost, Op.Exactly];
    const decided = op[node] === Op.Implies && !op.subarray(node, this.expressions.end(node + 1)).includes(Op.Variable);
    return relations.includes(op[node]) || decided ? `not (not (${text}))` : text;
  }

  private suffixes(): void {
    const { suffixes } = this.model;
    for (const name of new Set(suffixes.map((suffix) => suffix.name))) {
      if (!isIdentifier(name) || isReserved(name) || /^([lu]b[012s]?|val|d?init|dual|relax)$/.test(name)) {
        throw new NlError(`a .mod file cannot hold a suffix named ${name}`);
      }
      const same = suffixes.filter((suffix) => suffix.name === name);
      const whole = same.every(({ real, value }) => !real && value.every(Number.isInteger));
      this.lines.push(`suffix ${name}${whole ? ' integer' : ''} IN;`);
      for (const { target, index, value } of same) {
        index.forEach((item, entry) => {
          this.lines.push(`let ${this.names[target][item]}.${name} := ${formatNumber(value[entry])};`);
        });
      }
    }
  }
}
