import { type UserError, userError } from '@carrel/core';
import {
  type DataField,
  DEFAULT_LEADER,
  isDataField,
  type MarcField,
  type MarcRecord,
  recordErrors,
  type Subfield,
} from '@carrel/marc';
import { ITEM_TAG } from '../../records/koha-fields';
import { fieldText } from '../../records/marc-changes';
import { type MarcAction, MarcActionKind } from './marc-action';

const { ADD_FIELD, SET_SUBFIELD, REPLACE_TEXT, DELETE_SUBFIELD, DELETE_FIELD } = MarcActionKind;

const MOST_ACTIONS = 20;
const MOST_CHARACTERS = 2000;

export function actionErrors(actions: MarcAction[]): UserError[] {
  if (actions.length === 0)
    return [userError('REQUIRED', 'Choose at least one change.', 'actions')];
  if (actions.length > MOST_ACTIONS)
    return [userError('TOO_MANY', `A batch takes at most ${MOST_ACTIONS} changes.`, 'actions')];
  return actions.flatMap((action, index) => {
    const fault = faultOf(action);
    return fault ? userError('INVALID', `Change ${index + 1}: ${fault}`, `actions.${index}`) : [];
  });
}

function faultOf(action: MarcAction): string | null {
  const { kind, tag, code, indicators, text, value } = action;
  if (!/^[\dA-Za-z]{3}$/.test(tag)) return 'A tag is three digits or letters, such as 650.';
  if (tag === ITEM_TAG) return 'Field 952 stands for an item. Modify the items instead.';
  if (kind === DELETE_FIELD) return null;
  if (!code) return "Give the subfield's code.";
  if (indicators && indicators.length !== 2) return 'Give two indicators, with _ for a blank.';
  if (kind === REPLACE_TEXT && !text) return 'Give the text to replace.';
  if ([ADD_FIELD, SET_SUBFIELD].includes(kind) && !value?.trim()) return 'Give a value.';
  if ((value ?? '').length > MOST_CHARACTERS)
    return `A value can have at most ${MOST_CHARACTERS} characters.`;
  return recordErrors({ leader: DEFAULT_LEADER, fields: [newField(action)] })[0]?.message ?? null;
}

/** The record after the actions, each of which works on what the one before has left. */
export function modified({ leader, fields }: MarcRecord, actions: MarcAction[]): MarcRecord {
  return { leader, fields: actions.reduce(fieldsAfter, fields) };
}

function fieldsAfter(fields: MarcField[], action: MarcAction): MarcField[] {
  const { kind, tag } = action;
  const ofTag = fields.filter((field) => field.tag === tag);
  if (kind === ADD_FIELD || (kind === SET_SUBFIELD && ofTag.length === 0)) {
    const added = newField(action);
    if (ofTag.some((field) => fieldText(field) === fieldText(added))) return fields;
    return fields.toSpliced(fields.findLastIndex((field) => field.tag <= tag) + 1, 0, added);
  }
  return fields.flatMap((field): MarcField[] => {
    if (field.tag !== tag) return [field];
    if (kind === DELETE_FIELD) {
      const parts = isDataField(field) ? field.subfields : [field];
      return !action.text || parts.some(({ value }) => holds(value, action)) ? [] : [field];
    }
    if (!isDataField(field)) return [field];
    const subfields = subfieldsAfter(field.subfields, action);
    return subfields.length > 0 || field.subfields.length === 0 ? [{ ...field, subfields }] : [];
  });
}

function subfieldsAfter(subfields: Subfield[], action: MarcAction): Subfield[] {
  if (action.kind === SET_SUBFIELD) {
    const [wanted] = newField(action).subfields;
    const index = subfields.findIndex(({ code }) => code === wanted.code);
    return index < 0 ? [...subfields, wanted] : subfields.with(index, wanted);
  }
  return subfields.flatMap((subfield) => {
    if (subfield.code !== action.code || !holds(subfield.value, action)) return subfield;
    if (action.kind === DELETE_SUBFIELD) return [];
    const value = subfield.value.split(soughtBy(action)).join(action.value ?? '');
    return value.trim() ? { ...subfield, value } : [];
  });
}

/** Records are stored with composed accents, and some keyboards type them apart. */
const soughtBy = ({ text }: MarcAction): string => text?.normalize('NFC') ?? '';

const holds = (value: string, action: MarcAction): boolean => value.includes(soughtBy(action));

function newField({ tag, code, indicators, value }: MarcAction): DataField {
  const [ind1, ind2] = (indicators || '  ').replace(/[_#]/g, ' ');
  const subfield = { code: code ?? '', value: value?.normalize('NFC').trim() ?? '' };
  return { tag, ind1, ind2, subfields: [subfield] };
}
