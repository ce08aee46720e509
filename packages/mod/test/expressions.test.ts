import { Evaluator } from '@couenne-ts/nl';
import { describe, expect, it } from 'vitest';
import { compile, valueOf } from './helpers.js';

describe('constant expressions', () => {
  it.each([
    ['2 + 3 * 4 - 1', 13],
    ['-2^2', -4],
    ['2^3^2', 512],
    ['2 ** -1 * 4', 2],
    ['8 / 4 / 2', 1],
    ['7 div 2 + 7 mod 4', 6],
    ['(3 less 5) + (5 less 3)', 2],
    ['1.5e1 + .5 + 2. + 1D1', 27.5],
    ['sum {i in 1..3} i + 1', 7],
    ['sum {i in 1..3} i * 2', 12],
    ['prod {i in 1..4} i', 24],
    ['12 / sum {i in 1..3} i * 2', 1],
    ['max {i in 1..3} -i', -1],
    ['min(4, {i in 2..3} i^2 - 1, 9)', 3],
    ['if 1 < 2 then 3 else 4 + 5', 3],
    ['1 + if 1 > 2 then 3', 1],
    ['if 1 then if 0 then 1 else 2 else 3', 2],
    ['if 0 then 1 else if 0 then 2 else 3', 3],
    ['if not 1 = 2 and 2 <> 3 or 1/0 then 1', 1],
    ['if 1 > 2 && 1/0 || !(2 < 1) then 1', 1],
    ['if 1 < 2 <= 2 then 1', 1],
    ['if (1 > 2 ==> 1/0) <==> 1 then 1', 1],
    ['if exists {i in 1..3} i = 2 and forall {j in 1..3} j > 0 then 1', 1],
    ['count {i in 1..9} (i mod 3 = 0)', 3],
    ['numberof 2 in ({i in 1..4} i mod 3, 2) + 10', 12],
    ['if atleast 2 {i in 1..3} (i > 1) and not atmost 1 {i in 1..3} (i > 1) then 1', 1],
    ['if alldiff {i in 1..3} i mod 2 then 1 else 2', 2],
    ['round(2.567, 2) + trunc(-2.7) + precision(1234, 2)', 1200.57],
    ['floor(-0.5) + ceil(0.5) + abs(-3) + sqrt(4) + log10(100) + log(exp(1))', 8],
    ['atan2(1, 1) * 4', Math.PI],
    ['<<1, 2; -1, 2, 5>> 3 + <<1, 2; -1, 2, 5>> -3', 9],
    ['<<{k in 1..2} k; {k in 1..3} k>> (3, 1)', 5],
    ['card(1..10 by 3) + card(5..1) + card(5..1 by -1)', 9],
    ['card {i in 1..5: i > 2} + 1', 4],
    ['card(0..0.3 by 0.1)', 4],
    ['card({1, 2, 3} union {3, 4} diff {1})', 3],
    ['card({1, 2} union {2, 3} inter {3, 4})', 3],
    ['card({1, 2} symdiff {2, 3}) + card({})', 2],
    ['card(1..2 cross 1..3) + card({1..2, 1..2})', 10],
    ['card(setof {i in 1..3, j in 1..3} (i + j, 0))', 5],
    ['card(union {i in 1..3} i..i + 1) + card(inter {i in 1..2} i..3)', 6],
    ['sum {i in 1..3, j in i..3: i != j} j', 8],
    ['sum {i in 1..2, (i, j) in {(1, 5), (2, 7), (3, 9)}} j', 12],
    ['sum {(i, 7) in {(1, 5), (2, 7)}} i', 2],
    ['if (1, 2) in 1..2 cross 1..2 and 3 not in {1} and {1} within 1..2 then 1', 1],
    ['if 0.5 in [0, 1] and 1 not in interval [0, 1) and 2 in Integers then 1', 1],
    ['card(if 1 > 2 then {} else {(1, 2)})', 1],
    ["if 'a' & 1 = \"a1\" and 'a' < 'b' and 1 != '1' then 1", 1],
    ["length('it''s') + num(substr('a12b', 2, 2)) + ichar('A') + match('abc', 'c')", 84],
    ["if sprintf('%03d-%s-%.2f-%g', 7, 'x', 1, 0.5) = '007-x-1.00-0.5' then 1", 1],
    ["if gsub('a.b.c', '\\.', '[&]') = 'a[.]b[.]c' then 1", 1],
  ])('%s', (text, value) => {
    expect(valueOf(text)).toBeCloseTo(value, 12);
  });

  it.each([
    ['first(S) + last(S)', 35],
    ['sum {s in S: s != last(S)} next(s)', 25],
    ['sum {s in S: ord(s) > 1} prev(s) * ord(s)', 120],
    ['nextw(5, S) + member(2, S) + next(30, S, 2) + ord0(1, S)', 55],
    ['next(3, C) + prev(1, C, 2)', 3],
    ['first(R) + first(N)', 35],
  ])('ordered sets: %s', (text, value) => {
    const sets = `set S ordered := {30, 20, 5}; set C circular := 1..3;
      set R ordered by reversed Reals := {20, 30}; set N ordered by Integers := S;`;
    expect(valueOf(text, sets)).toBe(value);
  });

  it('lets keywords and function names be declared', () => {
    const names = 'param diff := 1; param prod := 2; param to := 3; param sin := 4; param count {i in 1..2} := i;';
    expect(valueOf('diff + prod * to + sin + count[2]', names)).toBe(13);
  });

  it('draws each random value once', () => {
    const declared = 'param r {1..2000} := Uniform(2, 4);';
    expect(valueOf('r[1] - r[1]', declared)).toBe(0);
    expect(valueOf('sum {i in 1..2000} r[i] / 2000', declared)).toBeCloseTo(3, 1);
  });

  it.each([
    ['Normal(1, 4)^2', 5],
    ['Gamma(0.5)', 0.5],
    ['Beta(1, 3)', 0.25],
    ['Poisson(3)', 3],
    ['Exponential()', 1],
  ])('draws %s with the right mean', (draw, mean) => {
    expect(valueOf(`sum {1..5000} ${draw} / 5000`) / mean).toBeCloseTo(1, 1);
  });
});

describe('depth', () => {
  const n = 12_000;
  const at = (text: string, x: number) => new Evaluator(compile(`var x; ${text}`), [x]).objective();

  it.each([
    ['parentheses', `${'('.repeat(n)}x${' + 1)'.repeat(n)}`, n + 2],
    ['calls', `${'abs('.repeat(n)}-x${')'.repeat(n)}`, 2],
    ['signs', `${'- '.repeat(n + 1)}x`, -2],
    ['conditionals', `${'if x < 0 then 1 else '.repeat(n)}x`, 2],
    ['constant conditionals', `${'if 0 then 1 else '.repeat(n)}x`, 2],
    ['a written sum', `${'x^2 + '.repeat(n)}1`, 4 * n + 1],
    ['an iterated product', `prod {1..${n}} (x - 1)`, 1],
  ])('%s', (_, text, value) => {
    expect(at(`minimize o: ${text};`, 2)).toBe(value);
  });

  it('follows long recursive definitions', () => {
    expect(at(`param f {i in 0..${n}} := if i = 0 then 0 else f[i-1] + 1; minimize o: f[${n}];`, 0)).toBe(n);
    expect(at(`var d {i in 0..${n}} = if i = 0 then x else abs(d[i-1]) + 1; minimize o: d[${n}];`, 2)).toBe(n + 2);
  });
});
