const PICTURES: [RegExp, string][] = [
  [/^89504e470d0a1a0a/, 'image/png'],
  [/^ffd8ff/, 'image/jpeg'],
  [/^474946383[79]61/, 'image/gif'],
  [/^52494646.{8}57454250/, 'image/webp'],
];

/** The type of a picture that can run nothing, going by its first bytes and never by its name. */
export function pictureTypeOf(bytes: Buffer): string | null {
  const start = bytes.toString('hex', 0, 12);
  return PICTURES.find(([signature]) => signature.test(start))?.[1] ?? null;
}
