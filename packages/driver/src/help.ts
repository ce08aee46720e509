import { describeAllowed, optionGroups } from '@couenne-ts/search';
import type { Query } from './command-line.js';
import type { Host } from './host.js';
import { formatValue } from './settings/values.js';

export const USAGE = `Usage: couenne [flags] STUB[.nl] [-AMPL] [name=value ...]
       couenne [flags] MODEL.mod [DATA.dat ...] [name=value ...]

Finds a global optimum of a mixed-integer nonlinear program, and writes STUB.sol.

  -AMPL          for modelling systems: leave the closing message to the caller
  -s             write the .sol file and do not print the solution (wantsol=1)
  -o FILE        write the .sol file to FILE
  -e             do not echo option settings
  -=             list the options
  -v, --version  print the version
  -?, --help     print this text
  --             end of flags

Options come from ./couenne.opt, then $couenne_options, then the command line; the later wins.
name=? prints an option's value.

Examples:
  couenne model.nl time_limit=60 allowable_fraction_gap=0.01
  couenne diet.mod diet.dat`;

export function answerQuery(query: Query, { print, version }: Host): void {
  if (query === 'usage') return print(USAGE);
  if (query === 'version') return print(`couenne ${version} (couenne-ts, ${process.platform} ${process.arch})`);
  for (const [heading, group] of Object.entries(optionGroups)) {
    print(`# ${heading}`);
    for (const [name, option] of Object.entries(group)) {
      print(`${name.padEnd(37)} ${describeAllowed(option)}; default ${formatValue(option.default)}`);
      print(`    ${option.meaning}`);
    }
    print('');
  }
}
