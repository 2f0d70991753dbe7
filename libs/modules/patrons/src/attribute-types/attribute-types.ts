import { ADMINISTRATION_LOG, checkValueCategory } from '@carrel/admin';
import {
  codeErrors,
  type EditableTable,
  List,
  quoted,
  type Transaction,
  type UserError,
  userError,
} from '@carrel/core';
import { AttributeType } from './attribute-type.entity';

export const ATTRIBUTE_TYPE_LIST = new List<AttributeType>({
  name: 'PatronAttributeType',
  node: AttributeType,
  key: 'code',
  sorts: { NAME: ['name'], CODE: ['code'] },
  searches: ['code', 'name'],
});

export const ATTRIBUTE_TYPE_TABLE: EditableTable<AttributeType> = {
  entity: AttributeType,
  key: 'code',
  noun: 'attribute type',
  auditModule: ADMINISTRATION_LOG,
  inUseWhile: 'patrons have values of it',
  check: async (type, tx) => [
    ...codeErrors(type.code),
    ...(await checkValueCategory(tx, type, 'authorisedValueCategoryCode')),
    ...(await conflictsWithPatrons(tx, type)),
  ],
};

/** A type can't be given a rule that patrons' values already break. */
async function conflictsWithPatrons(tx: Transaction, type: AttributeType): Promise<UserError[]> {
  const firstRepeated = async (column: string): Promise<string | undefined> => {
    const rows: { repeated: string }[] = await tx.manager.query(
      `SELECT ${column} AS repeated FROM patron_attribute WHERE type_code = ?
       GROUP BY ${column} HAVING COUNT(*) > 1 LIMIT 1`,
      [type.code ?? ''],
    );
    return rows[0]?.repeated;
  };
  const errors: UserError[] = [];
  const shared = type.isUnique && (await firstRepeated('value'));
  if (shared)
    errors.push(
      userError('IN_USE', `Several patrons have the value ${quoted(shared)}.`, 'isUnique'),
    );
  const patronId = !type.isRepeatable && (await firstRepeated('patron_id'));
  if (patronId)
    errors.push(userError('IN_USE', `Patron ${patronId} has several values.`, 'isRepeatable'));
  return errors;
}
