/** The longest name that common readers take is 255 characters; the rest is room for a number. */
const LONGEST_STEM = 240;

/** Section names and other words that a reader of LP or MPS would not take for a name. */
const KEYWORD =
  /^(m(in|ax)(imi[sz]e|imum)?|s\.?t\.?|subject|such|bounds?|bin(ary|aries)?|gen(erals?)?|int(egers?)?|semis?|sos[12]?|s[12]|free|end|name|objsense|rows|columns|rhs|ranges|bnd|marker|endata|quadobj|qc?matrix|qsection)$/i;

/** Starts that a reader would take for a number, or for the exponent of the number before. */
const NUMERIC_START = /^([^a-z_]|e[\de]|e$|inf|nan)/i;

/** Hands out distinct names that are valid in both LP and MPS files. */
export class NameTable {
  private readonly taken = new Set<string>();
  private readonly repeats = new Map<string, number>();

  /** `flow['a b',2]` becomes `flow(a_b,2)`. */
  claim(wanted: string): string {
    const plain = wanted
      .replaceAll('[', '(')
      .replaceAll(']', ')')
      .replace(/['"]/g, '')
      .replace(/[^\w(),.]/g, '_')
      .slice(0, LONGEST_STEM);
    const stem = plain === '' || KEYWORD.test(plain) || NUMERIC_START.test(plain) ? `_${plain}` : plain;
    let name = stem;
    while (this.taken.has(name)) {
      const repeat = (this.repeats.get(stem) ?? 1) + 1;
      this.repeats.set(stem, repeat);
      name = `${stem}_${repeat}`;
    }
    this.taken.add(name);
    return name;
  }
}
