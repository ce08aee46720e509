export type { Host, Solve } from './host.js';
export { processHost } from './process-host.js';
export { runCouenne } from './run.js';
export { formatValue } from './settings/values.js';
