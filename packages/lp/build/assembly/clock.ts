// AssemblyScript. It takes the place of src/kernel/clock.ts with a function that the host supplies.

export declare function now(): f64;
