import { Evaluator, Op } from '@couenne-ts/nl';
import { describe, expect, it } from 'vitest';
import { writeMod } from '../src/index.js';
import { compile, valueOf } from './helpers.js';

/** The compiled model, as the statements that the writer makes of it. */
const expanded = (text: string) => writeMod(compile(text)).replaceAll('subject to ', '').trim().split('\n');
const rowsOf = (text: string) => expanded(text).filter((line) => !line.startsWith('var '));

describe('variables', () => {
  it.each([
    ['var x >= 1 <= 2 := 1.5;', 'var x >= 1, <= 2, := 1.5;'],
    ["var x 'alias', integer, >= 0, >= 1, default 2;", 'var x integer, >= 1, := 2;'],
    ['var x binary <= 5;', 'var x binary;'],
    ['var x in [-2, 5];', 'var x >= -2, <= 5;'],
    ['var x in integer (0, 5];', 'var x integer, >= 1, <= 5;'],
    ['var x in 2..4 union {5};', 'var x integer, >= 2, <= 5;'],
    ['var x in {0, 1};', 'var x binary;'],
    ['var x >= 0; fix x := 3;', 'var x >= 3, <= 3, := 3;'],
    ['var x >= 0; fix x := 3; unfix x;', 'var x >= 0, := 3;'],
    ['var x binary; option relax_integrality 1;', 'var x >= 0, <= 1;'],
    ['var x binary; let x.relax := 1;', 'var x >= 0, <= 1;'],
    ['var x >= 2 <= 4; let x := (x.lb + x.ub) / 2;', 'var x >= 2, <= 4, := 3;'],
    ['var x; redeclare var x >= 1;', 'var x >= 1;'],
  ])('%s', (text, line) => {
    expect(expanded(text)).toEqual([line]);
  });

  it('names members, in order of declaration', () => {
    const model = compile("var y; var x {1..2, {'a'}}; s.t. c {i in 1..2: i > 1}: x[i,'a'] >= y; maximize o: y;");
    expect(model.variables.names).toEqual(['y', "x[1,'a']", "x[2,'a']"]);
    expect([model.constraints.names, model.objectives.names]).toEqual([['c[2]'], ['o']]);
  });

  it('picks a piece of a set with gaps by binaries', () => {
    expect(rowsOf('var x in {0} union [2, 5];')).toEqual([
      'x_pieces: x_piece1 + x_piece2 = 1;',
      'x_above: x - 2 * x_piece2 >= 0;',
      'x_below: x - 5 * x_piece2 <= 0;',
    ]);
    expect(rowsOf('var x in {7, 1, 3} <= 5;')).toContain('x_in: x - x_piece1 - 3 * x_piece2 = 0;');
    expect(rowsOf('var x in {0} union [2, Infinity);')).toEqual(['x_in: (x >= 0 and x <= 0) or x >= 2;']);
  });

  it('shares nonlinear defined variables and substitutes linear ones', () => {
    const model = compile('var x; var s = 2 * x + 1; var q = s^2; s.t. a: q + sin(q) <= 1; b: s <= 5;');
    expect(model.definedVariables.count).toBe(1);
    expect(model.expressions.op[model.constraints.expression[1]]).toBe(Op.Constant);
    expect(new Evaluator(model, [1]).constraint(0)).toBe(9 + Math.sin(9));
  });
});

describe('rows', () => {
  it.each([
    ['c: 2 * (x - 1) + y / 4 >= 3 - x;', ['c: 3 * x + 0.25 * y >= 5;']],
    ['subj to c: 3 >= x * y + x;', ['c: x * y + x <= 3;']],
    ['subject to c: 5 >= x + 1 >= 2; d: x == y;', ['c: 1 <= x <= 4;', 'd: x - y = 0;']],
    ['c: sum {i in 0..1} i * x^2 + 0 * y <= 2^3;', ['c: x^2 <= 8;']],
    ['c: 1 <= 0;', ['c: 0 <= -1;']],
    ['c {if 1 > 2}: x <= 1; d {if 1 < 2}: y <= 1;', ['d: y <= 1;']],
    ['c {i in 1..2}: i > 1 ==> x <= i;', ['c_2: x <= 2;']],
    ['c: x = 1 ==> y <= 0 else y >= 1;', ['c: x = 1 ==> y <= 0 else y >= 1;']],
    ['c: x in {1, 4} or not y;', ['c: (x = 1 or x = 4) or (not (y != 0));']],
    ['c: if x > 0 then x else y <= 1;', ['c: (if x > 0 then x else y) <= 1;']],
    ['c: x * y <= 1; fix y := 2;', ['c: 2 * x <= 1;']],
    ['c {i in 1..2}: x <= i; d: y <= 1; drop c; drop d; restore c[2];', ['c_2: x <= 2;']],
    [
      'minimize a: x; maximize b {i in 1..2}: i * y; objective b[2]; drop b[1];',
      ['maximize b_2: 2 * y;', 'minimize a: x;'],
    ],
    ['minimize o: <<0; -1, 2>> x + 3;', ['minimize o: (<<0; -1, 2>> x) + 3;']],
    ['function f; minimize o: f(x, 2);', ['function f;', 'minimize o: f(x, 2);']],
    ['c: x <= 1; d: y <= 1; problem P: x, y, c; problem Q: x, y, d; solve P;', ['c: x <= 1;']],
    ['c: x <= 1; delete c;', []],
    ['var z = x + y, <= 3;', ['z_bounds: x + y <= 3;']],
    [
      'c: x <= 1; let c := 2; suffix t IN; let c.t := 3;',
      ['c: x <= 1;', 'let c := 2;', 'suffix t integer IN;', 'let c.t := 3;'],
    ],
    ['c: x >= 0 complements y >= 1;', ['c: 0 <= x <= Infinity complements -1 + y;']],
    ['c: x + y >= 1 complements x <= 2;', ['c: -Infinity <= x <= 2 complements 1 - x - y;']],
    ['c: y^2 complements 0 <= x <= 1;', ['c: 0 <= x <= 1 complements y^2;']],
    ['c: x + y = 1 complements y;', ['c: 1 <= c_slack <= 1 complements y;', 'c_link: x + y - c_slack = 0;']],
    [
      'var z <= 5; c: z >= 0 complements 2 * y >= 0;',
      ['c: 0 <= c_slack <= Infinity complements 2 * y;', 'c_link: z - c_slack = 0;'],
    ],
  ])('%s', (text, lines) => {
    expect(rowsOf(`var x; var y; ${text}`)).toEqual(lines);
  });

  it('builds rows from nodes, arcs and columns', () => {
    const text = `minimize cost; node A: net_out = 4; node B: net_in >= 3; s.t. cap {1..2}: to_come <= 9;
      arc f >= 0, from A, to B 0.5, obj cost 7; var g coeff {i in 1..2} cap[i] i + 1, obj cost -1;`;
    expect(rowsOf(text)).toEqual([
      'minimize cost: 7 * f - g;',
      'A: f = 4;',
      'B: 0.5 * f >= 3;',
      'cap_1: 2 * g <= 9;',
      'cap_2: 3 * g <= 9;',
    ]);
  });
});

describe('commands', () => {
  it.each([
    ['let n := 2; let n := n + twice;', 'twice', 12],
    ['let {i in 1..2} a[i] := a[3 - i];', 'a[1] - a[2]', 1],
    ['for {i in 1..4} let n := n + i;', 'n', 10],
    ['for {i in 1..4} { if i = 2 then continue; else if i = 4 then break; let n := n + i }', 'n', 4],
    ['for outer {i in 1..3} for {j in 1..3} { let n := n + 1; if j = 2 then break outer; }', 'n', 2],
    ['repeat { let n := n + 1; } until n >= 3;', 'n', 3],
    ['repeat while n > 0 { let n := 9; }', 'n', 0],
    ['if n = 0 then { let n := 1; } else { let n := 2; } let n := 3 * n;', 'n', 3],
    ['set S default {}; for {i in 1..3} let S := S union {i * i}; for {s in S} let S := S diff {s - 3};', 'card(S)', 2],
    ['var x := 2; var q = x^2; let n := q; let x := 3; let n := n + q; fix x;', 'n', 13],
    ['for {i in 1..2} { printf "%d;}\\n", i; display {j in 1..2} a[j] >> log; let n := i; }', 'n', 2],
    ['set S {k in 1..3} := if k = 1 then {1} else S[k-1] union {k};', 'card(S[3])', 3],
  ])('%s', (commands, expression, value) => {
    const declarations = 'param n default 0; param twice := 2 * n; param a {i in 1..2} default i;';
    expect(valueOf(expression, declarations + commands)).toBe(value);
  });

  it('takes the problem of the first solve, with a data section that follows it', () => {
    const text = `param u; param l default 0; var x >= l, <= u;
      for {i in 1..3} { let l := i; solve; let l := 9; } s.t. cut: x <= x.rc; data; param u := 4; end; rubbish`;
    expect(expanded(text)).toEqual(['var x >= 1, <= 4;']);
  });
});
