import type { Field, FieldValue, Values } from '@carrel/web';
import type { ReportPromptFieldsFragment as Prompt } from './generated/reports';

/** A form's fields for a report's questions, named as the server names their errors. */
export function promptFields(prompts: Prompt[]): Field[] {
  return prompts.map(({ label, isDate, takesSeveral, choices }, index): Field => {
    const field = { name: `answers.${index}`, label };
    if (choices)
      return { ...field, kind: takesSeveral ? 'choices' : 'choice', choices, isRequired: true };
    if (takesSeveral) return { ...field, kind: 'note', hint: $localize`One to a line.` };
    return { ...field, kind: isDate ? 'date' : 'text' };
  });
}

export function answersOf(prompts: Prompt[], values: Values): string[] {
  return prompts.map((_prompt, index) => [values[`answers.${index}`] ?? ''].flat().join('\n'));
}

/** What the fields start with: earlier answers, else "All" where a question offers it. */
export function valuesOf(prompts: Prompt[], answers: string[] = []): Values {
  const valueOf = ({ choices, takesSeveral }: Prompt, answer?: string): FieldValue => {
    if (choices && takesSeveral) return answer ? answer.split('\n') : [];
    return answer || (choices?.[0].value === '%' ? '%' : null);
  };
  return Object.fromEntries(
    prompts.map((prompt, index) => [`answers.${index}`, valueOf(prompt, answers[index])]),
  );
}
