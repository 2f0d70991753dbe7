import { quote } from '../characters';
import type { ByteText } from '../file-text';
import { formatCount } from '../limits';
import { LEADER_LENGTH } from '../record';
import { FIELD_END, RECORD_END } from './separators';

const ENTRY_LENGTH = 12;

export interface RawField {
  tag: string;
  /** Without its terminator. */
  bytes: ByteText;
}

interface Entry {
  tag: string;
  length: number;
  start: number;
}

/** Finds a record's fields by its directory or, if that is wrong, by their terminators. */
export function readFields(record: ByteText, warnings: string[]): RawField[] | { problem: string } {
  const isWhole = record.endsWith(RECORD_END);
  const cutOff = (): { problem: string } => ({
    problem: `The record is cut off after ${formatCount(record.length)} bytes.`,
  });
  const directoryEnd = record.indexOf(FIELD_END, LEADER_LENGTH);
  if (directoryEnd < 0 && !/^\d{5}/.test(record)) {
    return { problem: `This is not a MARC record: it starts with ${quote(record)}.` };
  }
  if (directoryEnd < 0) return cutOff();

  const entries: Entry[] = [];
  for (let at = LEADER_LENGTH; at < directoryEnd; at += ENTRY_LENGTH) {
    const entry = record.slice(at, at + ENTRY_LENGTH);
    if (!/^[ -~]{3}\d{9}$/.test(entry)) {
      const problem = `The record's directory is damaged: entry ${entries.length + 1} reads ${quote(entry)}.`;
      return { problem };
    }
    entries.push({ tag: entry.slice(0, 3), length: +entry.slice(3, 7), start: +entry.slice(7) });
  }

  const data = record.slice(directoryEnd + 1, isWhole ? -1 : undefined);
  const listed = byDirectory(entries, data);
  if (listed) {
    const unlisted = data.slice(entries.reduce((sum, { length }) => sum + length, 0));
    if (unlisted.trim()) {
      warnings.push(`${formatCount(unlisted.length)} bytes belong to no field, and were left out.`);
    }
    if (!isWhole) warnings.push('The record has no terminator, but all of its fields are there.');
    else if (Number(record.slice(0, 5)) !== record.length) {
      warnings.push("The leader gives a wrong length. The record's terminator was used instead.");
    }
    return listed;
  }
  if (!isWhole) return cutOff();

  const parts = data.split(FIELD_END);
  if (!parts.at(-1)) parts.pop();
  if (parts.length !== entries.length) {
    const problem = `The record is damaged: its directory lists ${entries.length} fields, but it has ${parts.length}.`;
    return { problem };
  }
  warnings.push("The directory gives wrong lengths. The fields' terminators were used instead.");
  return entries.map(({ tag }, index) => ({ tag, bytes: parts[index] }));
}

function byDirectory(entries: Entry[], data: ByteText): RawField[] | null {
  let previousEnd = 0;
  for (const { start, length } of entries.toSorted((a, b) => a.start - b.start)) {
    const startsField = start >= previousEnd && (start === 0 || data[start - 1] === FIELD_END);
    previousEnd = start + length;
    if (!length || !startsField || data[previousEnd - 1] !== FIELD_END) return null;
  }
  return entries.map(({ tag, start, length }) => ({
    tag,
    bytes: data.slice(start, start + length - 1),
  }));
}
