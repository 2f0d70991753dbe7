import { type CardMeasures, rounded, type Unit, UNIT_SYMBOLS } from '@carrel/card-geometry';
import { type Choice, choicesOf, type Crumb, type Field } from '@carrel/web';

export const SECTIONS = {
  batches: { label: $localize`Batches`, link: '/cards/batches' },
  layouts: { label: $localize`Layouts`, link: '/cards/layouts' },
  templates: { label: $localize`Templates`, link: '/cards/templates' },
  profiles: { label: $localize`Printer profiles`, link: '/cards/profiles' },
  images: { label: $localize`Images`, link: '/cards/images' },
};

export const TOOLS_CRUMB: Crumb = { label: $localize`Tools`, link: '/tools' };

export function crumbsTo(section: keyof typeof SECTIONS): Crumb[] {
  return [TOOLS_CRUMB, { label: $localize`Patron cards`, link: SECTIONS[section].link }];
}

export const SIDES = { FRONT: $localize`Front`, BACK: $localize`Back` };

const UNITS: Record<Unit, string> = {
  MM: $localize`Millimetres`,
  CM: $localize`Centimetres`,
  INCH: $localize`Inches`,
  POINT: $localize`Points`,
  AGATE: $localize`Agates`,
};

/** A choice that is never empty. */
export function choice(label: string, choices: readonly Choice[]): Field {
  return { name: label, label, kind: 'choice', isRequired: true, choices };
}

export const UNIT_FIELD = choice($localize`Units`, choicesOf(UNITS));
export const NAME_FIELD: Field = {
  name: 'name',
  label: $localize`Name`,
  isRequired: true,
  isWide: true,
};

export function sizeText(width: number, height: number, unit: Unit): string {
  return `${rounded(width, 3)} × ${rounded(height, 3)} ${UNIT_SYMBOLS[unit]}`;
}

export function cardSizeText({ cardWidth, cardHeight, unit }: CardMeasures): string {
  return sizeText(cardWidth, cardHeight, unit);
}

/** An answer's object as an input takes it. */
export function asInput<T extends object>(answer: T): Omit<T, 'id' | '__typename'> {
  const entries = Object.entries(answer).filter(([name]) => name !== 'id' && name !== '__typename');
  return Object.fromEntries(entries) as T;
}
