const LANGUAGES = ['en', 'fr', 'de', 'es', 'it', 'pt', 'nl'];

/** Lower case without accents: the form in which words are looked up. */
export const fold = (text: string): string =>
  text.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '');

function namesOf(part: 'month' | 'weekday', dates: Date[]): [name: string, index: number][] {
  return LANGUAGES.flatMap((language) =>
    (['long', 'short'] as const).flatMap((length) => {
      const format = new Intl.DateTimeFormat(language, { [part]: length, timeZone: 'UTC' });
      return dates.flatMap((date, index) => {
        const name = fold(format.format(date)).replace(/[.-].*/, '');
        return [name, name.slice(0, 3), name.slice(0, 4)].map((form): [string, number] => [
          form,
          index,
        ]);
      });
    }),
  );
}

function loadWords(): { months: Map<string, number | null>; weekdays: Set<string> } {
  const months = new Map<string, number | null>([
    ['mrz', 3],
    ['maerz', 3],
  ]);
  const firstDays = Array.from({ length: 12 }, (_, month) => new Date(Date.UTC(2001, month)));
  for (const [name, index] of namesOf('month', firstDays)) {
    // The French "jui" could be June or July.
    months.set(name, months.has(name) && months.get(name) !== index + 1 ? null : index + 1);
  }
  const week = Array.from({ length: 7 }, (_, day) => new Date(Date.UTC(2001, 0, day + 1)));
  const weekdays = new Set(['thurs', ...namesOf('weekday', week).map(([name]) => name)]);
  return { months, weekdays };
}

let words: ReturnType<typeof loadWords> | undefined;

export const monthNumber = (word: string): number | null =>
  (words ??= loadWords()).months.get(word) ?? null;

export const isWeekday = (word: string): boolean => (words ??= loadWords()).weekdays.has(word);
