import { describe, expect, it } from 'vitest';
import { compileMod } from '../src/index.js';
import { compile, valueOf } from './helpers.js';

const declarations = `set I; set J; set P dimen 2; set T dimen 3; set S {I};
  param n; param a {I}; param b {I} default -1; param m {I, J}; param w {P}; param c {I, J, 1..2}; param s {I} symbolic;`;
const sets = 'set I := p q; set J := 1, 2;';

describe('data statements', () => {
  it.each([
    ['a scalar', 'param n := -1.5e1;', 'n', -15],
    ['a list', `${sets} param a := p 1, 'q' 2;`, "a['p'] + 10 * a['q']", 21],
    ['bracketed subscripts', `${sets} param m [p, 2] 3 [q,1] := 4;`, "m['p',2] * m['q',1]", 12],
    ['a default', `${sets} param a default 7 := p . q 1;`, "a['p']", 7],
    ['columns', `${sets} param : a b := p 1 . q 3 4;`, "a['q'] + b['p']", 2],
    ['columns that define a set', 'param : P : w := p 1 5 q 2 6;', 'sum {(i, j) in P} j * w[i,j]', 17],
    ['a table', `${sets} param m : 1 2 := p 1 2 q 3 4;`, "m['q',1]", 3],
    ['a table in parts', `${sets} param m : 1 := p 1 q 3 : 2 := p 2 q 4;`, "m['p',2]", 2],
    ['a transposed table', `${sets} param m (tr) : p q := 1 1 2 2 3 4;`, "m['q',1]", 2],
    [
      'slices',
      `${sets} param c := [*, *, 1] : 1 2 := p 1 2 [q, *, *] (tr) 1 2 := 2 3 4;`,
      "c['p',2,1] + c['q',2,2]",
      6,
    ],
    ['a list slice', `${sets} param c := [p, *, 2] 1 5 2 6;`, "c['p',2,2]", 6],
    ['two row labels', `${sets} param c : 1 2 := p 1 3 4 p 2 5 6;`, "c['p',2,1]", 5],
    ['two headings', `${sets} param c : 1 1 2 : 1 2 1 := p 3 4 5;`, "c['p',1,2]", 4],
    ['pairs', 'set P := (p, 1) (q, 2) r 3;', 'sum {(i, j) in P} j', 6],
    ['a set table', 'set P : 1 2 := p + - q + +;', 'sum {(i, j) in P} j', 4],
    ['set slices', 'set T := (p, *, *) 1 2 3 4 (*, 5, z) q r;', 'sum {(i, j, k) in T} j', 14],
    ['indexed sets', `${sets} set S[p] := 1 2; set S['q'] := ;`, 'sum {i in I} card(S[i])', 2],
    ['odd strings', "set I := 18REG a-b x.y '1' 1 'a b';", "card(I inter {'18REG', 'a-b', 'x.y', '1', 1, 'a b'})", 6],
    ['strings as values', `${sets} param s := p 'it''s' q b;`, "length(s['p'])", 4],
    ['Infinity', 'param n := -Infinity;', 'max(n, 1)', 1],
    ['comments', 'param n /* ; */ := # ;\n 3/**/;', 'n', 3],
    ['data after a command', `${sets} let n := 2; param a := p 3 q 4;`, "n * a['q']", 8],
    ['another blank', `${sets} defaultsym ?; param b := p ? q 1;`, "b['p']", -1],
    ['reset data', 'param n := 1; reset data n; data; param n := 2;', 'n', 2],
    ['update data', 'param n := 1; update data n; data; param n := 2;', 'n', 2],
  ])('%s', (_, data, expression, value) => {
    expect(valueOf(expression, `${declarations} data; ${data}`)).toBe(value);
  });

  it('gives variables their starting values', () => {
    const { variables } = compile('var x {1..3}; var y := 4; data; var x := 1 5 3 7;');
    expect([...variables.initial]).toEqual([5, NaN, 7, 4]);
  });
});

describe('files', () => {
  const files: Record<string, string> = {
    'a b.mod': 'param n; param u {1..n}; var x {i in 1..n} <= u[i];',
    '../d-1.dat': '\ufeffparam n := 2;\r\nparam u := include values.txt ;',
    'values.txt': '1 5 2 6',
    'numbers.txt': '2\n5 6',
    'loop.mod': 'include loop.mod',
  };
  const run = (text: string) =>
    compileMod([{ name: 'run', text }], {
      readFile: (name) => {
        if (!(name in files)) throw new Error('no such file');
        return { name, text: files[name] };
      },
    });

  it.each([
    "model 'a b.mod'; data ../d-1.dat;",
    'model "a b.mod"\ndata ../d-1.dat # no semicolons\nsolve;',
    "include 'a b.mod'\ndata; include ../d-1.dat\n",
    "reset; model 'a b.mod'; read n, {i in 1..n} u[i] < numbers.txt;",
  ])('%j', (text) => {
    expect([...run(text).model.variables.upper]).toEqual([5, 6]);
  });

  it('names a file that is missing, or that includes itself', () => {
    expect(() => run('\n model none.mod;')).toThrow('run:2:2: cannot read none.mod: no such file');
    expect(() => run('include loop.mod;')).toThrow('loop.mod includes itself');
  });

  it('reads a data file that follows a model ending in solve', () => {
    const { model, notes } = compileMod([
      { name: 'm.mod', text: 'param u; var x <= u;\noption solver couenne;\nsolve;\ndisplay x > out.txt;' },
      { name: 'm.dat', text: 'param u := 3; let x := 2;' },
    ]);
    expect([model.variables.upper[0], model.variables.initial[0]]).toEqual([3, 2]);
    expect(notes).toEqual([
      'm.mod:2:1: skipped "option solver"',
      'm.mod:3:1: skipped "solve": the problem is taken as it stands here',
      'm.mod:4:1: skipped "display", which comes after the problem is complete',
    ]);
  });
});
