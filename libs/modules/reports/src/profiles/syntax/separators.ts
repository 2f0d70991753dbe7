const CHARACTERS: Record<string, string> = { '\\t': '\t', '\\n': '\n', '\\s': ' ' };

export const CSV_SEPARATORS = [',', ';', '|', '#', ':', '\\t', '\\n'];

/** White space is stored as Koha spells it, so that it can be seen and is not trimmed away. */
export function spelledOut(separator: string): string {
  return separator.replaceAll('\t', '\\t').replaceAll('\n', '\\n').replaceAll(' ', '\\s');
}

export function charactersOf(separator: string): string {
  return separator.replace(/\\[tns]/g, (spelling) => CHARACTERS[spelling]);
}
