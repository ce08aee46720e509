/** A 32-bit integer once compiled. A field or variable without an annotation is one if it starts as a whole number. */
export type int = number;
/** A double once compiled. */
export type float = number;
