/** Its message is one line that names the cause and the fix, ready to print. */
export class EmbeddedError extends Error {
  override readonly name = 'EmbeddedError';

  constructor(message: string, options?: ErrorOptions) {
    super(message.replace(/\s*\n\s*/g, ' ').trim(), options);
  }
}

export function messageOf(error: unknown): string {
  return (error as Error).message;
}
