/** A problem that cannot be read, or an option that is not valid. The message names the place and the cause. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}
