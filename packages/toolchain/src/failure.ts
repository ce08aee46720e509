/** A problem that the user can fix. Its message is all that they see. */
export class Failure extends Error {
  override readonly name = 'Failure';
}

/** The reason in a system error, without its code and path: "no such file or directory". */
export function causeOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}
