import { SaxesParser } from 'saxes';
import { quote } from '../characters';
import type { MarcRecord, Subfield } from '../record';
import { describeXmlError } from './describe-error';

const DEEPEST_NESTING = 20;

const PARENTS = new Map([
  ['leader', 'record'],
  ['controlfield', 'record'],
  ['datafield', 'record'],
  ['subfield', 'datafield'],
]);

class NotWellFormed extends Error {}

/** Takes the elements as they come. `firstLine` is the line of the file on which `xml` starts. */
export function parseRecord(
  xml: string,
  firstLine: number,
  warnings: string[],
): MarcRecord | { problem: string } {
  const parser = new SaxesParser();
  const leader = { value: '' };
  const fields: MarcRecord['fields'] = [];
  let subfields: Subfield[] = [];
  const open: string[] = [];
  /** Takes the text, while a leader, control field or subfield is open. */
  let target: { value: string } | null = null;
  let lastClosed = '';
  let lastTag = { position: 0, line: 1 };

  const fail = (cause: string, line = parser.line): never => {
    throw new NotWellFormed(`The XML is damaged on line ${firstLine + line - 1}: ${cause}.`);
  };
  const addText = (text: string): void => {
    if (target) target.value += text;
    else if (text.trim())
      warnings.push(`The text ${quote(text.trim())} is in no subfield, and was left out.`);
  };

  parser.on('opentag', (element) => {
    const name = element.name.slice(element.name.indexOf(':') + 1);
    const { tag = '', ind1 = '', ind2 = '', code = '' } = element.attributes;
    const parent = PARENTS.get(name);
    if (!open.length && name !== 'record') fail('it does not start with <record>');
    if (parent && parent !== open.at(-1)) fail(`a <${name}> is not directly inside a <${parent}>`);
    if (open.length && !parent)
      warnings.push(`MARC has no element ${quote(name)}. Its tags were left out.`);
    if (open.push(name) > DEEPEST_NESTING) fail('its elements are nested too deeply');
    lastTag = { position: parser.position, line: parser.line };

    if (name === 'leader') {
      if (leader.value) fail('the record has a second <leader>');
      target = leader;
    } else if (name === 'controlfield') {
      const field = { tag, value: '' };
      fields.push(field);
      target = field;
    } else if (name === 'datafield') {
      subfields = [];
      fields.push({ tag, ind1, ind2, subfields });
    } else if (name === 'subfield') {
      const subfield = { code, value: '' };
      subfields.push(subfield);
      target = subfield;
    }
  });
  parser.on('closetag', () => {
    lastClosed = open.pop() ?? '';
    if (PARENTS.has(lastClosed)) target = null;
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', ({ message }) => {
    const sinceTag = xml.slice(lastTag.position, parser.position);
    const { cause, linesAfterTag } = describeXmlError(message, sinceTag, lastClosed);
    fail(cause, linesAfterTag === undefined ? parser.line : lastTag.line + linesAfterTag);
  });

  try {
    parser.write(xml).close();
  } catch (error) {
    if (error instanceof NotWellFormed) return { problem: error.message };
    throw error;
  }
  return { leader: leader.value, fields };
}
