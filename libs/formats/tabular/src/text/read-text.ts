import iconv from 'iconv-lite';
import { bytesSource } from '../byte-source';
import { detectEncoding } from './detect-encoding';
import { encodingLabel } from './encodings';

export interface Text {
  text: string;
  /** Set if the encoding was guessed, or does not fit. */
  warning?: string;
}

const START_BYTES = 4096;

/** A small text file in whatever encoding it was saved, found as that of a table is. */
export async function readText(bytes: Buffer, chosenEncoding?: string): Promise<Text> {
  const { name, markBytes, guessed, warning } = await detectEncoding(
    bytesSource(bytes),
    bytes.subarray(0, START_BYTES),
    chosenEncoding,
  );
  const guess = `The file is not UTF-8, and is read as ${encodingLabel(name)}. Check the accented letters.`;
  return {
    text: iconv.decode(bytes.subarray(markBytes), name),
    warning: guessed ? guess : warning?.replace(' The rows that hold them are refused.', ''),
  };
}
