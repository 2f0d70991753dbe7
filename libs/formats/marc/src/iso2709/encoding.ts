import iconv from 'iconv-lite';
import { isAscii, isUtf8 } from 'node:buffer';
import { isPlainAscii } from '../characters';
import { toBytes, type ByteText } from '../file-text';
import { decodeMarc8, ESCAPE } from '../marc8/decode';
import { marc8Evidence } from '../marc8/evidence';
import { isMostlyUtf8 } from '../utf8';
import { SUBFIELD_START } from './separators';

export type Encoding = 'UTF-8' | 'MARC-8' | 'Windows-1252';

/** How much evidence against MARC-8 it takes to overrule a leader that says MARC-8. */
const TRUST_IN_LEADER = 2;
const SUBFIELD_CODE = new RegExp(`${SUBFIELD_START}.`, 'g');

export const DECODERS: Record<Encoding, (bytes: ByteText) => string> = {
  'UTF-8': (bytes) => (isPlainAscii(bytes) ? bytes : toBytes(bytes).toString()),
  'MARC-8': decodeMarc8,
  'Windows-1252': (bytes) => iconv.decode(toBytes(bytes), 'windows-1252'),
};

/** Decides by the record's content. The leader settles only what the content leaves open. */
export function recordEncoding(record: ByteText): { encoding: Encoding; warning?: string } {
  const claimed = record[9] === 'a' ? 'UTF-8' : 'MARC-8';
  const found = (encoding: Encoding): { encoding: Encoding; warning?: string } => {
    if (encoding === claimed) return { encoding };
    const warning = `The leader says ${claimed}, but the text looks like ${encoding} and was read as that.`;
    return { encoding, warning };
  };

  const bytes = toBytes(record);
  if (isAscii(bytes)) return found(ESCAPE.test(record) ? 'MARC-8' : claimed);
  if (isUtf8(bytes)) return found('UTF-8');
  if (ESCAPE.test(record)) return found('MARC-8');
  if (isMostlyUtf8(bytes, claimed === 'UTF-8')) return found('UTF-8');

  // A subfield's code is no part of its first word.
  const evidence = marc8Evidence(record.replace(SUBFIELD_CODE, ' '));
  if (evidence > 0 || (evidence === 0 && claimed === 'MARC-8')) return found('MARC-8');
  if (claimed === 'UTF-8' || evidence <= -TRUST_IN_LEADER) return found('Windows-1252');
  const warning =
    'The text was read as MARC-8, as the leader says, but may be Windows-1252. Check the accents.';
  return { encoding: 'MARC-8', warning };
}
