export { runNltool } from './cli.js';
