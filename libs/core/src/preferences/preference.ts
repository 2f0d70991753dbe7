import { ok, refuse, type Result } from '../results/result';
import { quoted } from '../text/wording';

export enum PreferenceKind {
  SWITCH = 'SWITCH',
  NUMBER = 'NUMBER',
  TEXT = 'TEXT',
  NOTE = 'NOTE',
  CHOICE = 'CHOICE',
  CHOICES = 'CHOICES',
}

export interface Choice {
  value: string;
  label: string;
}

interface Described {
  /** Koha's name, where Koha has the same preference. */
  name: string;
  group: string;
  description: string;
}

/** A setting that librarians change. It is stored as text, spelled as Koha spells it. */
export interface Preference<T = unknown> extends Described {
  kind: PreferenceKind;
  defaultText: string;
  choices?: () => Choice[];
  /** It switches a whole workflow on, and with it the workflow's place in the menus. */
  isWorkflow?: boolean;
  parse(text: string): Result<T>;
}

export function switchPreference(described: Described, isOn: boolean): Preference<boolean> {
  return {
    ...described,
    kind: PreferenceKind.SWITCH,
    defaultText: isOn ? '1' : '0',
    parse: (text) =>
      text === '0' || text === '1'
        ? ok(text === '1')
        : refuse('INVALID', 'Give 1 (on) or 0 (off).'),
  };
}

/** The switch of a workflow that not every library has. It starts off. */
export function workflowPreference(described: Described): Preference<boolean> {
  return { ...switchPreference(described, false), isWorkflow: true };
}

export function numberPreference(
  described: Described,
  { initial, min, max }: { initial: number; min: number; max: number },
): Preference<number> {
  return {
    ...described,
    kind: PreferenceKind.NUMBER,
    defaultText: String(initial),
    parse: (text) =>
      /^\d+$/.test(text) && Number(text) >= min && Number(text) <= max
        ? ok(Number(text))
        : refuse('INVALID', `Give a whole number from ${min} to ${max}.`),
  };
}

export function textPreference(
  described: Described,
  { initial, maxLength }: { initial: string; maxLength: number },
): Preference<string> {
  return {
    ...described,
    kind: PreferenceKind.TEXT,
    defaultText: initial,
    parse: (text) =>
      text.length <= maxLength
        ? ok(text)
        : refuse('TOO_LONG', `Use at most ${maxLength} characters.`),
  };
}

export function choicePreference<T extends string>(
  described: Described,
  initial: NoInfer<T>,
  labels: Record<T, string>,
): Preference<T> {
  return {
    ...described,
    kind: PreferenceKind.CHOICE,
    defaultText: initial,
    choices: () => toChoices(labels),
    parse: (text) => (Object.hasOwn(labels, text) ? ok(text as T) : notAChoice(text)),
  };
}

/** Any number of the choices, joined by "|". */
export function choicesPreference(
  described: Described,
  initial: string[],
  labels: Record<string, string>,
): Preference<string[]> {
  return {
    ...described,
    kind: PreferenceKind.CHOICES,
    defaultText: initial.join('|'),
    choices: () => toChoices(labels),
    parse: (text) => {
      const values = text.split('|').filter(Boolean);
      const unknown = values.find((value) => !Object.hasOwn(labels, value));
      return unknown ? notAChoice(unknown) : ok(values);
    },
  };
}

function toChoices(labels: Record<string, string>): Choice[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}

function notAChoice(text: string): Result<never> {
  return refuse('INVALID', `${quoted(text)} is not one of the choices.`);
}
