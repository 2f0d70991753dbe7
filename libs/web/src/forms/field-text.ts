import { formatDay, parseDay } from '../dates/days';
import { type Choice, type Field, type FieldValue, Unreadable } from './field';

export function textOf(field: Field, value: FieldValue, datePattern: string): string {
  if (value instanceof Unreadable) return value.text;
  if (value === null) return '';
  if (field.kind === 'date') return formatDay(String(value), datePattern);
  return field.choices?.find((choice) => choice.value === value)?.label ?? String(value);
}

export function valueOf(field: Field, typed: string, datePattern: string): FieldValue {
  if (field.kind === 'password') return typed || null;
  const text = typed.trim();
  if (!text) return null;
  switch (field.kind) {
    case 'date':
      return (
        parseDay(text, datePattern) ??
        new Unreadable(typed, $localize`This is not a date. Write it as ${datePattern}.`)
      );
    case 'number':
      // Nine digits always fit GraphQL's Int.
      return /^-?\d{1,9}$/.test(text)
        ? Number(text)
        : new Unreadable(typed, $localize`Give a whole number of at most 9 digits.`);
    case 'choice':
      return (
        choiceCalled(text, field.choices ?? [])?.value ??
        (field.takesOther ? text : new Unreadable(typed, $localize`Choose one from the list.`))
      );
    default:
      return text;
  }
}

export function choicesMatching(text: string, choices: readonly Choice[]): Choice[] {
  const words = folded(text).split(/\s+/);
  return choices.filter(({ value, label }) =>
    words.every((word) => folded(`${label} ${value}`).includes(word)),
  );
}

function choiceCalled(text: string, choices: readonly Choice[]): Choice | undefined {
  const by = (key: keyof Choice): Choice | undefined =>
    choices.find((choice) => folded(choice[key]) === folded(text));
  return by('label') ?? by('value');
}

function folded(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}
