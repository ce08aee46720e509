import { COMPILED_KERNEL } from '#compiled-kernel';
import * as source from '../kernel/index.js';

export type KernelCalls = typeof source;

/** The simplex kernel, ready for one LP. A view of one of its arrays holds until the next call. */
export interface Kernel {
  readonly calls: KernelCalls;
  floats(array: Float64Array, length: number): Float64Array;
  ints(array: Int32Array, length: number): Int32Array;
  bytes(array: Uint8Array, length: number): Uint8Array;
  /** Frees the LP. */
  release(): void;
}

/** Instances that are kept for the next LP: a tree, a heuristic's tree and a separator have one each. */
const MOST_IDLE = 3;

/** The kernel as JavaScript. It takes the same steps as the compiled one. */
export const sourceKernel: Kernel = {
  calls: source,
  floats: (array, length) => array.subarray(0, length),
  ints: (array, length) => array.subarray(0, length),
  bytes: (array, length) => array.subarray(0, length),
  release: () => undefined,
};

type Exports = KernelCalls & { readonly memory: WebAssembly.Memory; reset(): void };

let compiled: WebAssembly.Module | undefined;
const idle: CompiledKernel[] = [];

/** Each LP has a memory to itself, and so cannot harm another. */
export class CompiledKernel implements Kernel {
  readonly calls: Exports;
  private readonly initialSize: number;

  constructor() {
    compiled ??= new WebAssembly.Module(decodeBase64(COMPILED_KERNEL));
    const { exports } = new WebAssembly.Instance(compiled, { clock: { now: () => performance.now() } });
    this.calls = exports as unknown as Exports;
    this.initialSize = this.calls.memory.buffer.byteLength;
  }

  floats(array: Float64Array, length: number): Float64Array {
    return new Float64Array(this.calls.memory.buffer, addressOf(array), length);
  }

  ints(array: Int32Array, length: number): Int32Array {
    return new Int32Array(this.calls.memory.buffer, addressOf(array), length);
  }

  bytes(array: Uint8Array, length: number): Uint8Array {
    return new Uint8Array(this.calls.memory.buffer, addressOf(array), length);
  }

  release(): void {
    if (idle.length >= MOST_IDLE || this.calls.memory.buffer.byteLength > this.initialSize) return;
    this.calls.reset();
    idle.push(this);
  }
}

let canCompile = true;

/** The compiled kernel, unless WebAssembly is switched off or there is no address space for it, as under `ulimit -v`. */
export function takeKernel(): Kernel {
  try {
    return idle.pop() ?? (canCompile ? new CompiledKernel() : sourceKernel);
  } catch {
    canCompile = false;
    return sourceKernel;
  }
}

/** Where the source returns an array, the compiled kernel returns its address. */
function addressOf(array: ArrayLike<number>): number {
  return (array as unknown as number) >>> 0;
}

function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  // Node's own decoder saves a few milliseconds at each start.
  const { Buffer } = globalThis as { Buffer?: { from(text: string, encoding: 'base64'): Uint8Array<ArrayBuffer> } };
  return Buffer ? Buffer.from(text, 'base64') : Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}
