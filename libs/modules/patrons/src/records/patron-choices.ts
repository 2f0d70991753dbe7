import { registerEnumType } from '@nestjs/graphql';

export interface FieldChoice {
  /** Our enum value. */
  value: string;
  /** Koha's code for it, which files and views use. */
  code: string | number;
  label: string;
  /** Other spellings that a file may have. */
  aliases?: string[];
}

/** A fixed set of values, and its GraphQL enum. */
export interface ChoiceSet {
  choices: FieldChoice[];
  graphqlEnum: Record<string, string>;
}

function choiceSet(name: string, description: string, choices: FieldChoice[]): ChoiceSet {
  const graphqlEnum = Object.fromEntries(choices.map(({ value }) => [value, value]));
  registerEnumType(graphqlEnum, { name, description });
  return { choices, graphqlEnum };
}

export function kohaCodesOf({ choices }: ChoiceSet): Record<string, string | number> {
  return Object.fromEntries(choices.map(({ value, code }) => [value, code]));
}

export const GENDERS = choiceSet('Gender', "A patron's gender, where the library records it.", [
  { value: 'FEMALE', code: 'F', label: 'Female', aliases: ['woman'] },
  { value: 'MALE', code: 'M', label: 'Male', aliases: ['man'] },
  { value: 'OTHER', code: 'O', label: 'Other', aliases: ['X', 'non-binary'] },
  { value: 'NOT_STATED', code: 'N', label: 'Not stated', aliases: ['U', 'unknown', 'unspecified'] },
]);

export const HISTORY_PRIVACIES = choiceSet(
  'HistoryPrivacy',
  'How long borrowing history is kept.',
  [
    { value: 'DEFAULT', code: 1, label: 'As long as the library keeps it' },
    { value: 'FOREVER', code: 0, label: 'For ever' },
    { value: 'NEVER', code: 2, label: 'Never' },
  ],
);

export const PREVIOUS_LOAN_WARNINGS = choiceSet(
  'PreviousLoanWarning',
  'Whether the desk is told that the patron has borrowed a title before.',
  [
    { value: 'INHERIT', code: 'inherit', label: "The library's default" },
    { value: 'YES', code: 'yes', label: 'Yes' },
    { value: 'NO', code: 'no', label: 'No' },
  ],
);

export const CONTACT_METHODS = choiceSet('ContactMethod', 'How a patron prefers to be reached.', [
  { value: 'EMAIL', code: 'email', label: 'E-mail' },
  { value: 'SECONDARY_EMAIL', code: 'emailpro', label: 'Secondary e-mail' },
  { value: 'PHONE', code: 'phone', label: 'Phone' },
  { value: 'SECONDARY_PHONE', code: 'phonepro', label: 'Secondary phone' },
  { value: 'MOBILE', code: 'mobile', label: 'Mobile' },
  { value: 'FAX', code: 'fax', label: 'Fax' },
]);
