import fc from 'fast-check';

/** The same cases on every run, unless these two ask for others or for more. */
export const DAMAGE_RUNS = {
  seed: Number(process.env['DAMAGE_SEED'] ?? 1),
  numRuns: Number(process.env['DAMAGE_RUNS'] ?? 400),
};

type Edit = (bytes: Buffer) => Buffer;

/** The samples with a few cuts, overwrites, repeats and insertions, among them the format's own `marks`. */
export function damaged(samples: (string | Uint8Array)[], marks: string[]): fc.Arbitrary<Buffer> {
  const noise = fc.oneof(
    fc.uint8Array({ minLength: 1, maxLength: 4 }),
    fc
      .constantFrom(...marks, '\0', '\r', '\n', '-1', '99999999999')
      .map((mark) => Buffer.from(mark)),
  );
  // Unbiased, so that the middle of a file is hit as often as its ends.
  const place = fc.noBias(fc.nat(1e6));
  const edit = fc
    .tuple(fc.nat(9), place, fc.nat(40), noise)
    .map(([kind, share, length, bytes]): Edit => (file) => {
      const at = Math.floor((file.length * share) / 1e6);
      const [head, tail] = [file.subarray(0, at), file.subarray(at)];
      if (kind === 0) return head;
      if (kind === 1)
        return Buffer.concat([head, ...Array(200).fill(tail.subarray(0, length)), tail]);
      if (kind < 4) return Buffer.concat([head, tail.subarray(length)]);
      return Buffer.concat([head, bytes, kind < 7 ? tail : tail.subarray(bytes.length)]);
    });
  return fc
    .tuple(fc.nat(samples.length - 1), fc.array(edit, { minLength: 1, maxLength: 4 }))
    .map(([index, edits]) =>
      edits.reduce((file, apply) => apply(file), Buffer.from(samples[index]) as Buffer),
    );
}

/**
 * Reads each case, which must give a result or fail with the reader's own error, in words. Both
 * must happen, or the damage is too light or too heavy to show anything. Jest's time limit ends a hang.
 */
export async function expectResultOrClearError(
  cases: fc.Arbitrary<Buffer>,
  ownError: new (...args: never[]) => Error,
  read: (bytes: Buffer) => Promise<'result' | 'problem'>,
): Promise<void> {
  const seen = new Set<string>();
  await fc.assert(
    fc.asyncProperty(cases, async (bytes) => {
      const outcome = await read(bytes).catch((error: Error) => {
        if (!(error instanceof ownError) || error.message.split(' ').length < 3) throw error;
        return 'problem';
      });
      seen.add(outcome);
    }),
    DAMAGE_RUNS,
  );
  if (seen.size < 2) throw new Error(`Every case was a ${[...seen]}.`);
}
