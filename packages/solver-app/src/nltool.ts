import { runNltool } from '@couenne-ts/toolchain';

process.exitCode = await runNltool(process.argv.slice(2));
