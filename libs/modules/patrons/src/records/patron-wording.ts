import { type ChangeWording, labelOf, PLAIN_WORDING } from '@carrel/core';
import { FIELD_BY_NAME } from './patron-fields';
import { attributeCodeOf, type Guarantee, type Restriction } from './patron-record';

export const PATRON = 'patron';
export const HIDDEN_PASSWORD = '(hidden)';

export function fieldLabel(field: string): string {
  const attributeCode = attributeCodeOf(field);
  if (attributeCode) return `Attribute ${attributeCode}`;
  return FIELD_BY_NAME.get(field)?.label ?? labelOf(field);
}

export function imagePath(imageId: number): string {
  return `/patrons/images/${imageId}`;
}

export function fieldLabels(fields: string[]): string {
  return fields.map(fieldLabel).join(', ');
}

function restrictionText({ expiresOn, comment }: Restriction): string {
  return `${comment ?? 'Restricted'} (${expiresOn ? `until ${expiresOn}` : 'no end date'})`;
}

function guaranteeText({ guarantorId, relationship }: Guarantee): string {
  return `Patron ${guarantorId}${relationship ? ` (${relationship})` : ''}`;
}

export const PATRON_WORDING: ChangeWording = {
  label: fieldLabel,
  value: (field, value) => {
    if (value == null) return null;
    if (field === 'password') return HIDDEN_PASSWORD;
    if (field === 'photo') return imagePath(value as number);
    if (field === 'restrictions') return (value as Restriction[]).map(restrictionText).join('; ');
    if (field === 'guarantors') return (value as Guarantee[]).map(guaranteeText).join('; ');
    const choices = FIELD_BY_NAME.get(field)?.choiceSet?.choices;
    return (
      choices?.find((choice) => choice.value === value)?.label ?? PLAIN_WORDING.value(field, value)
    );
  },
};
