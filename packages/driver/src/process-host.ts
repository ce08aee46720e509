import { writeSync } from 'node:fs';
import { getHeapStatistics } from 'node:v8';
import { errorCode } from './errors.js';
import type { Host, Solve } from './host.js';

const BUFFER_CHARACTERS = 1 << 14;
const BUFFER_MILLISECONDS = 20;
/** Leaves the garbage collector room to work in. */
const USABLE_HEAP_SHARE = 0.75;
/** A wrapper such as npm passes on a Ctrl-C that the terminal has already sent us; that is one request, not two. */
const ECHO_MILLISECONDS = 1000;

function writeFully(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      // A reader that has gone, as in `couenne x | head`, must not cost the run its .sol file.
      if (errorCode(error) !== 'EAGAIN') return;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Standard output without Node's streams, which are slow to load and may hold text back at exit. */
class BufferedOutput {
  private pending = '';
  private flushedAt = 0;

  print(line: string): void {
    // The microtask runs when the solver next pauses.
    if (this.pending === '') void Promise.resolve().then(() => this.flush());
    this.pending += `${line}\n`;
    if (this.pending.length > BUFFER_CHARACTERS || performance.now() - this.flushedAt > BUFFER_MILLISECONDS) {
      this.flush();
    }
  }

  flush(): void {
    if (this.pending === '') return;
    // A Windows console shows UTF-8 properly only through the stream.
    if (process.platform === 'win32' && process.stdout.isTTY) process.stdout.write(this.pending);
    else writeFully(1, this.pending);
    this.pending = '';
    this.flushedAt = performance.now();
  }
}

function catchInterrupts(): AbortSignal {
  const controller = new AbortController();
  let firstAt = Infinity;
  for (const [name, status] of [
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ] as const) {
    process.on(name, () => {
      if (performance.now() - firstAt > ECHO_MILLISECONDS) process.exit(status);
      firstAt = Math.min(firstAt, performance.now());
      controller.abort();
    });
  }
  return controller.signal;
}

function memoryCapacity(): number {
  // Without a container limit this is undefined, 0 or 2^64, depending on the version of Node.
  const bytes = Math.min(getHeapStatistics().heap_size_limit, process.constrainedMemory() || Infinity);
  return (USABLE_HEAP_SHARE * bytes) / 2 ** 20;
}

/** Typed arrays and WebAssembly memory lie outside the heap, and count too. */
function memoryInUse(): number {
  const heap = getHeapStatistics();
  return heap.used_heap_size + heap.external_memory;
}

/** The running process as a host. All that was printed is out by the time an awaited run resumes its caller. */
export function processHost(solve: Solve, version: string): Host {
  const output = new BufferedOutput();
  return {
    solve,
    version,
    cwd: process.cwd(),
    env: process.env,
    print: (line) => output.print(line),
    printError: (line) => {
      output.flush();
      writeFully(2, `${line}\n`);
    },
    startedAt: 0,
    memoryCapacity: memoryCapacity(),
    memoryInUse,
    catchInterrupts,
  };
}
