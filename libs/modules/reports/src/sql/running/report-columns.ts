import { isLocalDate } from '@carrel/core';
import { Field, ObjectType, registerEnumType } from '@nestjs/graphql';
import { type FieldPacket, Types } from 'mysql2';

/** Decimals, dates and very large whole numbers are text, so that they stay exact. */
export type Cell = string | number | null;

export enum ColumnKind {
  TEXT = 'TEXT',
  NUMBER = 'NUMBER',
  DATE = 'DATE',
  DATE_TIME = 'DATE_TIME',
}
registerEnumType(ColumnKind, {
  name: 'ReportColumnKind',
  description: 'What a column holds. Times are local.',
});

export enum ColumnRole {
  PATRON_ID = 'PATRON_ID',
  CARD_NUMBER = 'CARD_NUMBER',
  LOAN_ID = 'LOAN_ID',
  RECORD_ID = 'RECORD_ID',
  ITEM_ID = 'ITEM_ID',
  BARCODE = 'BARCODE',
}
registerEnumType(ColumnRole, {
  name: 'ReportColumnRole',
  description: 'What a column identifies.',
});

@ObjectType({ description: "A column of a report's result." })
export class ReportColumn {
  @Field({ description: 'Its heading. Two columns may have the same.' })
  name!: string;

  @Field(() => ColumnKind, { description: 'What it holds.' })
  kind!: ColumnKind;

  @Field(() => ColumnRole, {
    nullable: true,
    description: 'What its values identify, if anything.',
  })
  role!: ColumnRole | null;
}

const ROLES = new Map([
  ['borrowernumber', ColumnRole.PATRON_ID],
  ['cardnumber', ColumnRole.CARD_NUMBER],
  ['issue_id', ColumnRole.LOAN_ID],
  ['biblionumber', ColumnRole.RECORD_ID],
  ['itemnumber', ColumnRole.ITEM_ID],
  ['barcode', ColumnRole.BARCODE],
]);

const NUMBERS = [
  Types.DECIMAL,
  Types.NEWDECIMAL,
  Types.TINY,
  Types.SHORT,
  Types.INT24,
  Types.LONG,
  Types.LONGLONG,
  Types.FLOAT,
  Types.DOUBLE,
];

function kindOf(type = 0): ColumnKind {
  if (type === Types.DATE) return ColumnKind.DATE;
  if (type === Types.DATETIME || type === Types.TIMESTAMP) return ColumnKind.DATE_TIME;
  return NUMBERS.includes(type) ? ColumnKind.NUMBER : ColumnKind.TEXT;
}

export function columnOf(
  { name, orgName, columnType }: FieldPacket,
  renamed: Map<string, string>,
): ReportColumn {
  const [role = null] = [renamed.get(name), name, orgName].flatMap(
    (each) => ROLES.get(each?.toLowerCase() ?? '') ?? [],
  );
  return { name, kind: kindOf(columnType), role };
}

/** For rows that no database described. */
export function columnOfValues(name: string, values: Cell[]): ReportColumn {
  const given = values.filter((value) => value !== null);
  const areAll = (test: (value: Cell) => boolean): boolean => given.length > 0 && given.every(test);
  const role = ROLES.get(name.toLowerCase()) ?? null;
  if (areAll((value) => typeof value === 'number')) return { name, kind: ColumnKind.NUMBER, role };
  return {
    name,
    kind: areAll((value) => isLocalDate(String(value))) ? ColumnKind.DATE : ColumnKind.TEXT,
    role,
  };
}

export function cellOf(value: unknown): Cell {
  if (value === null || typeof value === 'string' || typeof value === 'number') return value;
  return Buffer.isBuffer(value) ? value.toString() : JSON.stringify(value);
}
