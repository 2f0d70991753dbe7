const FIELD = /<([a-z_][\w.]*)>/gi;

/** The names of the `<firstname>`-style fields in a text, in lower case. */
export function fieldsIn(text: string): string[] {
  return [...text.matchAll(FIELD)].map(([, name]) => name.toLowerCase());
}

/** A value is never read as a field, and an empty one leaves no double space behind. */
export function filledIn(text: string, valueOf: (field: string) => string): string {
  return text
    .replace(FIELD, (_, name: string) => valueOf(name.toLowerCase()))
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .normalize();
}
