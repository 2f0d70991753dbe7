import type { TableRow } from '../table';
import { encodingLabel } from './encodings';

const SEARCHED_ROWS = 20_000;
const MAY_BE_SECRET =
  /pass|pw|pin|secret|code|key|token|kennwort|contrase|clave|senha|wachtwoord|has[lł]o|heslo|jelsz|l[oö]senord|salasana|parol|[sş]ifre|парол|密码|密碼/i;

/** Says which code page was guessed, with a word by which the user can check it. */
export async function guessedEncodingWarning(
  encoding: string,
  header: string[],
  rows: AsyncIterable<TableRow[]> | TableRow[][],
): Promise<string> {
  const guess = `The file does not say how its letters are encoded, so it is read as ${encodingLabel(encoding)}.`;
  const sample = await findSample(header, rows);
  return sample
    ? `${guess} Line ${sample.line} then has the word "${sample.word}". If that looks wrong, choose another encoding.`
    : `${guess} If accented letters look wrong, choose another encoding.`;
}

async function findSample(
  header: string[],
  rows: AsyncIterable<TableRow[]> | TableRow[][],
): Promise<{ line: number; word: string } | null> {
  const isSafe = header.map((name) => name !== '' && !MAY_BE_SECRET.test(name));
  let searched = 0;
  for await (const chunk of rows) {
    for (const { line, cells, problem } of chunk) {
      // In a row of another width, a password may have slipped into the next column.
      if (problem || cells.length !== header.length) continue;
      const word = cells
        .filter((cell, column) => isSafe[column] && /[^ -~]/.test(cell))
        .flatMap((cell) => cell.split(/\s/))
        .find((text) => /^\p{L}{2,40}$/u.test(text) && /[^ -~]/.test(text));
      if (word) return { line, word };
    }
    searched += chunk.length;
    if (searched >= SEARCHED_ROWS) break;
  }
  return null;
}
