import { describe, expect, it } from 'vitest';
import { ModError } from '../src/index.js';
import { compile, errorOf, seeded } from './helpers.js';

describe('errors', () => {
  it('shows the place and the source line', () => {
    const error = errorOf('var x;\r\n\tminimize o: x + y;');
    expect(error).toMatchObject({ file: 'm.mod', line: 2, column: 18, reason: 'y is not declared' });
    expect(error.message).toBe('m.mod:2:18: y is not declared\n  \tminimize o: x + y;\n  \t                ^');
  });

  // The mark ‸ stands where the error must point.
  it.each([
    ['var x ‸var y;', 'expected ";" but found "var"'],
    ['var x; minimize o: (x + 1‸;', 'expected ")"'],
    ['var x; minimize o: x + ‸;', 'expected an expression'],
    ['var x; minimize o: x‸', 'the text ends'],
    ['var x; minimize o: 2 ‸x;', 'expected ";"'],
    ['var x; minimize o: sum ‸x;', 'expected "{"'],
    ['var x; minimize o: x ‸≤ 1;', 'found "≤"'],
    ['var x; minimize o ‸x;', 'expected ":"'],
    ['var x; ‸minimise o: x;', '"minimise" does not start'],
    ['var ‸in;', 'the reserved word "in"'],
    ["param s symbolic := ‸'a;", 'never closed'],
    ['var x; ‸/* open', 'never closed'],
    ['var x; var ‸x;', 'already declared'],
    ['var X; c: ‸x >= 0;', 'did you mean X?'],
    ['var x {1..2}; c: ‸x >= 0;', 'takes 1 subscript, not 0'],
    ['var x {1..2}; c {i in 1..2}: ‸x[i+1] >= 0;', 'x[3] does not exist: its subscript is out of range (in c[2])'],
    ['var x {1..2}; c: ‸x(1) >= 0;', 'square brackets'],
    ['var x; c: ‸erf(x) >= 0;', 'the function erf is not known'],
    ['var x; var y <= ‸x;', 'not a constant'],
    ['var x ‸> 0;', 'cannot be strict'],
    ['var x; c: x ‸+ 1;', 'needs a relation'],
    ['var x; var y; c: ‸y <= x <= 1;', 'must be constant'],
    ['var x; c {i in 1..2}: sum {j in 1..2: x ‸> j} x <= 1;', 'condition without variables'],
    ['var x; c: x <= 1 ‸/ 0;', 'division by zero'],
    ['var x; c: x <= ‸log(-1);', 'cannot evaluate log(-1)'],
    ['var x; c: ‸<<2, 1; 1, 2, 3>> x <= 1;', 'must not decrease'],
    ['param p; var x <= ‸p;', 'no data for the param p'],
    ['set S; var x {‸S};', 'no data for the set S'],
    ['param p > 0; var x <= p; data; param p := ‸-1;', 'p = -1 is not > 0'],
    ['param p integer := ‸1.5; var x <= p;', 'not an integer'],
    ['param p {1..2}; var x <= p[1]; data; param p := 1 1 3 ‸1;', 'p[3] does not exist'],
    ['param p {1..2}; data; param p := 1 1 1 ‸2;', 'already has a value'],
    ['param p {1..2}; data; param p := 1 1 2 ‸;', 'expected a value for p[2]'],
    ['param p; data; param p := ‸1/3;', "expected a number for p but found '1/3'"],
    ['param p; data; param p := 1 ‸2;', 'already has a value'],
    ['set S; param p; data; set S := a b\n‸param p := 1;', 'expected ";"'],
    ['set S; data; set S := ‸1..5;', 'cannot hold expressions'],
    ['set S; data; set S := a ‸a;', 'listed twice'],
    ['set S within 1..2; var x {S}; data; set ‸S := 3;', 'must lie within'],
    ['param p := 1; data; param ‸p := 2;', 'computed in the model'],
    ['param p := 1; let ‸p := 2;', 'computed in the model'],
    ['‸check {i in 1..3}: i < 3;', 'this check fails for 3'],
    ['param p := ‸p + 1; var x <= p;', 'defined in terms of itself'],
    ['set S := {1} ‸union {(1, 2)};', 'dimensions 1 and 2'],
    ['var x ‸{1..1e9};', 'too many'],
    ['var x; let ‸x.foo := 1;', 'suffix foo is not declared'],
    ['‸repeat { display 1; }', 'has not ended'],
    ['var x; ‸) ;', 'expected a declaration or a command'],
    ['param n := ‸_nvars;', 'built-in _nvars is not supported'],
    ['‸', 'has no variables'],
    ["param p symbolic within {'a'} := ‸'b'; var x {{p}};", 'not in its declared set'],
    ['‸break;', 'outside a loop'],
    ['‸read table T;', '"read table" is not supported'],
    ['‸include other.mod;', 'cannot read other.mod'],
  ])('%s', (marked, reason) => {
    const error = errorOf(marked.replace('‸', ''));
    const lines = marked.slice(0, marked.indexOf('‸')).split('\n');
    expect(error.reason).toContain(reason);
    expect([error.line, error.column]).toEqual([lines.length, lines.at(-1)!.length + 1]);
  });

  it.each([
    ['subscripts', `param p {1..1} := 1; var x <= ${'p['.repeat(1000)}1${']'.repeat(1000)};`],
    ['iterated operators', `var x <= ${'sum {1..1} '.repeat(1000)}1;`],
    ['braces', `set S := ${'{'.repeat(1000)}1${'}'.repeat(1000)};`],
    ['blocks', `${'if 1 then '.repeat(1000)};`],
  ])('limits the nesting of %s', (_, text) => {
    const error = errorOf(text);
    expect(error.reason).toContain('nesting deeper than');
    expect(error.message.length).toBeLessThan(400);
  });

  it('compiles or locates every mutation of a model', () => {
    const tokens = `set I ordered ; set P within { I , I } ; param c { P } >= 0 default 1 ; param n := card ( I ) ;
      var x { i in I } >= 0 , <= n := ord ( i ) ; var k in { 1 , 3 } ; var d = sum { ( i , j ) in P } c [ i , j ] * x [ i ] ^ 2 ;
      minimize o : d + << 1 ; 2 , 3 >> k + if k > 1 then max { i in I } x [ i ] else 0 ;
      s.t. r { i in I : i != last ( I ) } : 0 <= x [ i ] - x [ next ( i ) ] <= 1 ; l : k = 1 ==> d <= 2 ;
      m : k >= 0 complements d >= 1 ; check : n in 1 .. 5 ; data ; set I := a b ; param : P : c := a b 2 ;
      for { i in I } { let x [ i ] := 1 ; fix k ; } solve ;`.split(/\s+/);
    const random = seeded(1);
    const pick = (count: number) => Math.floor(random() * count);
    expect(compile(tokens.join(' ')).constraints.count).toBeGreaterThan(0);
    for (let round = 0; round < 600; round++) {
      const mutant = tokens.slice();
      for (let edits = 1 + pick(2); edits > 0; edits--) {
        mutant.splice(pick(mutant.length), pick(3), ...(pick(3) ? [tokens[pick(tokens.length)]] : []));
      }
      const text = mutant.join(' ');
      try {
        compile(text);
      } catch (error) {
        expect(error, text).toBeInstanceOf(ModError);
        expect((error as ModError).column, text).toBeLessThanOrEqual(text.length + 1);
      }
    }
  });
});
