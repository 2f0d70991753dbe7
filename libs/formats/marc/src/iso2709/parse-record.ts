import { toBytes, type ByteText } from '../file-text';
import type { Outcome } from '../marc-file';
import { LEADER_LENGTH, tagKind, type MarcField } from '../record';
import { finishRecord } from '../tidy-record';
import { readFields, type RawField } from './directory';
import { DECODERS, recordEncoding } from './encoding';
import { SUBFIELD_START } from './separators';

export function parseRecord(slice: ByteText): Outcome {
  // A copy, or any value that the caller keeps would hold on to a whole piece of the file.
  const record = toBytes(slice).toString('latin1');
  const warnings: string[] = [];
  const rawFields = readFields(record, warnings);
  if ('problem' in rawFields) return rawFields;

  const { encoding, warning } = recordEncoding(record);
  if (warning) warnings.push(warning);
  const fields = rawFields.map((field) => parseField(field, DECODERS[encoding], warnings));
  return finishRecord({ leader: record.slice(0, LEADER_LENGTH), fields }, warnings);
}

function parseField(
  { tag, bytes }: RawField,
  decode: (bytes: ByteText) => string,
  warnings: string[],
): MarcField {
  const [head, ...parts] = bytes.split(SUBFIELD_START);
  const kind = tagKind(tag);
  const hasSubfields = kind === 'control' ? head.length === 2 && !!parts[0] : parts.length > 0;
  if (kind !== 'data' && !hasSubfields) return { tag, value: decode(bytes) };

  const subfields = parts
    .filter((part) => part)
    .map((part) => ({ code: part[0], value: decode(part.slice(1)) }));
  if (subfields.length < parts.length) {
    warnings.push(`Field ${tag} has a subfield with no code and no text, which was left out.`);
  }
  if (head.length === 2) return { tag, ind1: head[0], ind2: head[1], subfields };

  const start = decode(head);
  const indicators = /^[\d ]{0,2}/.exec(start)?.[0] ?? '';
  const text = start.slice(indicators.length);
  if (start.length > 2 && text.trim()) {
    warnings.push(`Field ${tag} has text before its first subfield. That text is now in $a.`);
    subfields.unshift({ code: 'a', value: text });
  } else {
    warnings.push(`Field ${tag} does not have two proper indicators. Check them.`);
  }
  return { tag, ind1: indicators[0] ?? ' ', ind2: indicators[1] ?? ' ', subfields };
}
