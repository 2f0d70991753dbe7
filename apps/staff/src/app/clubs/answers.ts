import type { Field, Values } from '@carrel/web';
import type {
  ClubAnswerInput,
  ClubQuestionFragment,
  GivenClubAnswerFragment,
} from './generated/clubs';

// The server reports an answer's errors under this path too.
const PREFIX = 'answers.';

/** An answer that is no longer among its field's choices is still offered, so that saving keeps it. */
export function answerFields(
  questions: ClubQuestionFragment[],
  given: GivenClubAnswerFragment[] = [],
): Field[] {
  return questions.map(({ id, name, description, choices }) => {
    const field = { name: PREFIX + id, label: name, hint: description ?? undefined, isWide: true };
    if (!choices) return field;
    const retired = given.filter(
      (answer) => answer.field.id === id && !choices.some(({ value }) => value === answer.value),
    );
    return { ...field, kind: 'choice', choices: [...choices, ...retired] };
  });
}

export function answerValues(given: GivenClubAnswerFragment[]): Values {
  return Object.fromEntries(given.map(({ field, value }) => [PREFIX + field.id, value]));
}

/** A form's values as an input, with its answers gathered in a list. */
export function withAnswers(values: Partial<Values>): { answers: ClubAnswerInput[] } {
  const entries = Object.entries(values);
  const answers = entries
    .filter(([name]) => name.startsWith(PREFIX))
    .map(([name, value]) => ({
      fieldId: name.slice(PREFIX.length),
      value: value as string | null,
    }));
  return { ...Object.fromEntries(entries.filter(([name]) => !name.startsWith(PREFIX))), answers };
}
