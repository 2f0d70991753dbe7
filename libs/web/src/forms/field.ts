import type { IconName } from '../page/icons';

export interface Choice {
  value: string;
  label: string;
}

export interface Field {
  /** Its key among the values, and the `field` path of its user errors, joined by dots. */
  name: string;
  label: string;
  /** Text, unless given. A date's value is yyyy-mm-dd, and `choices` takes several. */
  kind?:
    'text' | 'note' | 'email' | 'password' | 'number' | 'date' | 'switch' | 'choice' | 'choices';
  hint?: string;
  isRequired?: boolean;
  /** Shown, but neither changed nor sent. */
  isFixed?: boolean;
  /** Takes a whole row of the form. */
  isWide?: boolean;
  choices?: readonly Choice[];
  /** A choice that also takes text that is none of its choices. */
  takesOther?: boolean;
  /** What an optional choice calls having none. */
  noneLabel?: string;
  autocomplete?: string;
  /** A button in the field that fills it in another way. Without an answer, the field stays. */
  picker?: { label: string; icon: IconName; pick(): Promise<string | undefined> };
}

/** Stands in for the value while the text is no date, number or choice. It is never saved. */
export class Unreadable {
  constructor(
    readonly text: string,
    readonly message: string,
  ) {}
}

/** An empty field is null. */
export type FieldValue = string | number | boolean | readonly string[] | null | Unreadable;
export type Values = Record<string, FieldValue>;

export function choicesOf(labels: Record<string, string>): Choice[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}
