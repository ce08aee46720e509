import { setFlagsFromString } from 'node:v8';

const TUNED =
  '--interrupt-budget=400000 --max-inlined-bytecode-size-cumulative=300 --no-turbo-loop-peeling --semi-space-growth-factor=16';
/** The same flags as Node 20 has them. */
const STANDARD =
  '--interrupt-budget=67584 --max-inlined-bytecode-size-cumulative=920 --turbo-loop-peeling --semi-space-growth-factor=2';

/**
 * Node 20's optimising compiler spends as much CPU on a run of a few seconds as the search does; this makes it wait
 * for hotter functions and copy less code. Later versions of V8 have a cheaper middle tier, and are left alone.
 *
 * V8 ties bytecode to its flags, which all threads share, so a thread that started now would have to compile both Node
 * and the solver. The function returned puts the standard flags back, until its own result is called.
 */
export function tuneV8(): (() => () => void) | undefined {
  if (!process.versions.v8.startsWith('11.')) return undefined;
  setFlagsFromString(TUNED);
  let suspensions = 0;
  return () => {
    if (suspensions++ === 0) setFlagsFromString(STANDARD);
    return () => {
      if (--suspensions === 0) setFlagsFromString(TUNED);
    };
  };
}
