/** The fields of an `.nl` body, so that one grammar serves text and binary files. Every fault throws an `NlError`. */
export interface Scanner {
  readonly binary: boolean;
  /** Bytes not yet read: no count in the file can exceed it. */
  remaining(): number;
  /** The character that starts a segment, a node or a bound. */
  letter(): number;
  integer(): number;
  opcode(): number;
  /** The value after an `s` or an `l` node. */
  integerConstant(bytes: 2 | 4): number;
  real(): number;
  /** The value of an integer suffix, which some writers of text give as a real. */
  suffixInteger(): number;
  name(): string;
  string(): string;
  /** Whether the current record may hold another field. */
  hasField(): boolean;
  endRecord(): void;
  fail(reason: string): never;
}

export const TRUNCATED = 'the file ends too early; it is probably truncated';
