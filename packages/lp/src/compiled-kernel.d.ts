/** `src/kernel` as a WebAssembly module, in base 64. The package's build writes it. */
export const COMPILED_KERNEL: string;
