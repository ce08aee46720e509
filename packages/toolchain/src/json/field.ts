import { NlError } from '@couenne-ts/nl';

/** A value in parsed JSON that knows its path, so that each complaint says where it is. */
export class Field {
  constructor(
    readonly value: unknown,
    private readonly parent?: Field,
    private readonly key?: string | number,
  ) {}

  /** Such as `constraints[3].linear`. */
  private path(): string {
    if (this.parent === undefined) return '';
    const before = this.parent.path();
    return typeof this.key === 'number' ? `${before}[${this.key}]` : `${before}${before && '.'}${this.key}`;
  }

  fail(reason: string): never {
    throw new NlError(`${this.path() || 'the top level'}: ${reason}`);
  }

  expect(what: string): never {
    const { value } = this;
    if (value === undefined) this.fail(`missing; expected ${what}`);
    const container = Array.isArray(value) ? `a list of ${value.length}` : 'an object';
    const found = typeof value === 'object' && value !== null ? container : JSON.stringify(value).slice(0, 40);
    this.fail(`expected ${what} but found ${found}`);
  }

  /** This field, or one with the given value if it is absent. */
  or(fallback: unknown): Field {
    return this.value === undefined ? new Field(fallback, this.parent, this.key) : this;
  }

  get(key: string): Field {
    const { value } = this;
    if (typeof value !== 'object' || value === null || Array.isArray(value)) this.expect('an object');
    return new Field((value as Record<string, unknown>)[key], this, key);
  }

  /** Refuses other members, since a misspelt bound must not pass for a missing one. */
  allow(keys: readonly string[]): this {
    this.get(keys[0]);
    const unknown = Object.keys(this.value as object).find((key) => !keys.includes(key));
    if (unknown !== undefined) this.get(unknown).fail(`unknown member; expected one of ${keys.join(', ')}`);
    return this;
  }

  items(length?: number): Field[] {
    const { value } = this;
    if (!Array.isArray(value) || value.length !== (length ?? value.length)) {
      this.expect(length === undefined ? 'a list' : `a list of ${length}`);
    }
    return value.map((item, index) => new Field(item, this, index));
  }

  real(): number {
    const { value } = this;
    if (typeof value === 'number') return value;
    return value === 'Infinity' || value === '-Infinity' || value === 'NaN' ? Number(value) : this.expect('a number');
  }

  integer(least = -(2 ** 31)): number {
    const { value } = this;
    if (typeof value === 'number' && (value | 0) === value && value >= least) return value;
    this.expect(least === 0 ? 'an integer from 0' : 'an integer');
  }

  boolean(): boolean {
    return typeof this.value === 'boolean' ? this.value : this.expect('true or false');
  }

  string(): string {
    return typeof this.value === 'string' ? this.value : this.expect('a string');
  }

  oneOf<Choice extends string>(choices: readonly Choice[]): Choice {
    return choices.find((choice) => choice === this.value) ?? this.expect(choices.map((c) => `"${c}"`).join(' or '));
  }
}
