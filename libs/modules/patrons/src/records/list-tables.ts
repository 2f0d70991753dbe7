import type { SqlValue } from '@carrel/core';
import { attributeCodeOf, attributeField, type Guarantee, type Restriction } from './patron-record';

/** A table that holds the entries of a patron's list fields, one to a row. */
export interface ListTable<Entry = unknown> {
  name: string;
  /** Besides `id` and `patron_id`. */
  columns: string[];
  /** Whether rows also say who added them, and when. */
  isSigned?: true;
  /** The record's field, or group of fields, that it holds. */
  field: string;
  read(row: Record<string, never>): [field: string, entry: Entry];
  write(field: string, entry: Entry): SqlValue[];
}

const ATTRIBUTES: ListTable<string> = {
  name: 'patron_attribute',
  columns: ['type_code', 'value'],
  field: 'attributes',
  read: ({ type_code, value }) => [attributeField(type_code), value],
  write: (field, value) => [attributeCodeOf(field), value],
};

const PERMISSIONS: ListTable<string> = {
  name: 'patron_permission',
  columns: ['permission'],
  field: 'permissions',
  read: ({ permission }) => ['permissions', permission],
  write: (_field, permission) => [permission],
};

const RESTRICTIONS: ListTable<Restriction> = {
  name: 'patron_restriction',
  columns: ['type', 'expires_on', 'comment'],
  isSigned: true,
  field: 'restrictions',
  read: ({ type, expires_on, comment }) => [
    'restrictions',
    { type, expiresOn: expires_on, comment },
  ],
  write: (_field, { type, expiresOn, comment }) => [type, expiresOn, comment],
};

const GUARANTORS: ListTable<Guarantee> = {
  name: 'patron_guarantor',
  columns: ['guarantor_id', 'relationship'],
  field: 'guarantors',
  read: ({ guarantor_id, relationship }) => [
    'guarantors',
    { guarantorId: guarantor_id, relationship },
  ],
  write: (_field, { guarantorId, relationship }) => [guarantorId, relationship],
};

export const LIST_TABLES: ListTable[] = [ATTRIBUTES, PERMISSIONS, RESTRICTIONS, GUARANTORS];
