import { quoted, type Result } from '@carrel/core';
import { parseTemplate, type Template, TemplateError } from '@carrel/template-toolkit';
import { readColumns, type WrittenColumn } from './columns';
import { marcName } from './marc-names';

export const LEADER_TAG = '000';

export interface FieldColumn {
  header: string;
  tag: string;
  /** Without one, the whole field. */
  code?: string;
}

export interface TemplateColumn {
  header: string;
  label: string;
  template: Template;
}

export type MarcColumn = FieldColumn | TemplateColumn;

function templateColumn({ header, body, label }: WrittenColumn): TemplateColumn | string {
  if (body.lastIndexOf('[%') > body.lastIndexOf('%]')) return 'A [% is never closed with %].';
  try {
    return { header: header ?? '', label, template: parseTemplate(body) };
  } catch (error) {
    if (error instanceof TemplateError) return error.message;
    throw error;
  }
}

function fieldColumn({ header, body }: WrittenColumn): FieldColumn | string {
  const [, tag, code] = /^(\d{3})(?:\$?([^\s$]))?$/.exec(body.trim()) ?? [];
  if (!tag) return `${quoted(body.trim())} is not one field or subfield, such as 245 or 245$a.`;
  if (code && tag.startsWith('00')) return `${tag} has no subfields. Write ${tag} alone.`;
  return { header: header ?? marcName(tag, code), tag, code };
}

export function parseMarcColumns(content: string): Result<MarcColumn[]> {
  return readColumns<MarcColumn>(content, (written) =>
    written.body.includes('[%') ? templateColumn(written) : fieldColumn(written),
  );
}
