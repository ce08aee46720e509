import { existsSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { decodeText } from '@couenne-ts/nl';
import { causeOf, InputError } from './errors.js';

/** Files by the names that the user knows them by, which are the names that messages use. */
export class Files {
  constructor(private readonly cwd: string) {}

  exists(name: string): boolean {
    return existsSync(resolve(this.cwd, name));
  }

  readBytes(name: string): Uint8Array {
    try {
      return readFileSync(resolve(this.cwd, name));
    } catch (error) {
      throw new InputError(`cannot read ${name}: ${causeOf(error)}`);
    }
  }

  readText(name: string): string {
    return decodeText(this.readBytes(name));
  }

  /** A reader sees the old file or the whole new one, never a part. */
  write(name: string, text: string): void {
    const path = resolve(this.cwd, name);
    // A rename would replace a device or a pipe, such as /dev/null, with a plain file.
    if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) return writeFileSync(path, text);
    const draft = `${path}.${process.pid}.tmp`;
    try {
      writeFileSync(draft, text);
      renameSync(draft, path);
    } catch (error) {
      if (existsSync(draft)) rmSync(draft);
      throw error;
    }
  }
}
