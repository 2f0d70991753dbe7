import { type Choice, choicesOf, type Field, type FieldValue } from '@carrel/web';
import type { ReportPromptFieldsFragment as Prompt } from '../sql/generated/reports';
import { promptFields } from '../sql/prompt-fields';
import type { TaskImportChoicesQuery } from './generated/scheduler';
import { WEEKDAYS } from './task-words';

const RELATIVE_DAYS = choicesOf({
  today: $localize`The day of the run`,
  'today-1': $localize`The day before`,
  'today-7': $localize`A week before`,
  'today-30': $localize`30 days before`,
  month: $localize`The first of that month`,
  'month-1': $localize`The first of the month before`,
  year: $localize`The first of that year`,
});

const DAY_FIELDS: Record<string, Field> = {
  ONCE: { name: 'date', label: $localize`Day`, kind: 'date', isRequired: true },
  WEEKLY: {
    name: 'weekdays',
    label: $localize`Days`,
    kind: 'choices',
    choices: [1, 2, 3, 4, 5, 6, 0].map((day) => ({ value: String(day), label: WEEKDAYS[day] })),
    isRequired: true,
  },
  MONTHLY: {
    name: 'dayOfMonth',
    label: $localize`Day of the month`,
    kind: 'number',
    hint: $localize`31 is always the last day.`,
    isRequired: true,
  },
};

export function scheduleFields(recurrence: FieldValue): Field[] {
  const day = DAY_FIELDS[String(recurrence)];
  return [
    {
      name: 'recurrence',
      label: $localize`Repeat`,
      kind: 'choice',
      choices: choicesOf({
        ONCE: $localize`Once`,
        DAILY: $localize`Every day`,
        WEEKLY: $localize`On days of the week`,
        MONTHLY: $localize`Every month`,
      }),
      isRequired: true,
    },
    ...(day ? [day] : []),
    {
      name: 'time',
      label: $localize`Time`,
      hint: $localize`As hh:mm, such as 18:30.`,
      isRequired: true,
    },
  ];
}

export function reportFields(reports: Choice[], prompts: Prompt[]): Field[] {
  const relative = {
    kind: 'choice',
    choices: RELATIVE_DAYS,
    takesOther: true,
    hint: $localize`Or type today-14, or a date.`,
  } as const;
  return [
    {
      name: 'reportId',
      label: $localize`Report`,
      kind: 'choice',
      choices: reports,
      isRequired: true,
      isWide: true,
    },
    ...promptFields(prompts).map((field) =>
      field.kind === 'date' ? { ...field, ...relative } : field,
    ),
  ];
}

export function importFields(offered: TaskImportChoicesQuery | undefined): Field[] {
  const targets = offered?.patronImportTargets ?? [];
  const named = (names: string[] = []): Choice[] => names.map((value) => ({ value, label: value }));
  const codesOf = (target: string): Choice[] =>
    targets.find(({ name }) => name === target)?.choices ?? [];
  return [
    {
      name: 'folder',
      label: $localize`Folder`,
      kind: 'choice',
      choices: named(offered?.schedulerSetup.importFolders),
      isRequired: true,
    },
    {
      name: 'filePattern',
      label: $localize`File name`,
      hint: $localize`* stands for any text. The newest is taken.`,
      isRequired: true,
    },
    {
      name: 'mappingName',
      label: $localize`Saved mapping`,
      kind: 'choice',
      choices: named(offered?.patronImportMappings.map(({ name }) => name)),
      noneLabel: $localize`None: go by the headers`,
    },
    {
      name: 'matchTarget',
      label: $localize`Match on`,
      kind: 'choice',
      choices: targets
        .filter(({ isUnique }) => isUnique)
        .map(({ name, label }) => ({ value: name, label })),
      isRequired: true,
    },
    {
      name: 'defaultLibraryCode',
      label: $localize`Library, if a row has none`,
      kind: 'choice',
      choices: codesOf('branchcode'),
    },
    {
      name: 'defaultCategoryCode',
      label: $localize`Category, if a row has none`,
      kind: 'choice',
      choices: codesOf('categorycode'),
    },
    {
      name: 'maxChangePercent',
      label: $localize`Wait for a person above (%)`,
      kind: 'number',
      hint: $localize`The share of all patrons added or changed.`,
      isRequired: true,
    },
    {
      name: 'overwrites',
      label: $localize`Change the patrons that rows match`,
      kind: 'switch',
      isWide: true,
    },
    {
      name: 'keepsOnBlank',
      label: $localize`A blank cell keeps the old value`,
      kind: 'switch',
      isWide: true,
    },
    {
      name: 'renewsExpiry',
      label: $localize`Renew the patrons that rows match`,
      kind: 'switch',
      isWide: true,
    },
  ];
}

export const BACKUP_FIELDS: Field[] = [
  {
    name: 'copiesKept',
    label: $localize`Copies to keep`,
    kind: 'number',
    hint: $localize`Older ones are deleted after a good backup.`,
    isRequired: true,
  },
];

const RECIPIENTS_HINTS = {
  REPORT: $localize`Addresses, parted by commas.`,
  PATRON_IMPORT: $localize`They hear when it waits or fails.`,
  BACKUP: $localize`They hear when it fails.`,
};

export function mailFields(kind: keyof typeof RECIPIENTS_HINTS): Field[] {
  const common: Field[] = [
    {
      name: 'name',
      label: $localize`Task name`,
      hint: $localize`It is the subject of the mail.`,
      isRequired: true,
    },
    {
      name: 'recipients',
      label: $localize`Mail to`,
      hint: RECIPIENTS_HINTS[kind],
      isRequired: true,
    },
  ];
  if (kind !== 'REPORT') return common;
  return [
    ...common,
    {
      name: 'delivery',
      label: $localize`Send`,
      kind: 'choice',
      choices: choicesOf({
        CSV: $localize`The result, as a CSV file`,
        XLSX: $localize`The result, as an Excel file`,
        LINK: $localize`A link that needs sign-in`,
      }),
      hint: $localize`A file over 10 MB goes as a link.`,
      isRequired: true,
    },
    {
      name: 'skipsEmpty',
      label: $localize`Send nothing if there are no rows`,
      kind: 'switch',
      isWide: true,
    },
  ];
}
