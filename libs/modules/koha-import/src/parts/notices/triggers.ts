import { indexBy } from '@carrel/core';
import { canonicalCode, Transport } from '@carrel/notices';
import type { Move, Part } from '../../moving/move';
import { ProblemOutcome } from '../../report/move-report';
import { RuleValues } from '../circulation/rules';
import { type ScopedValues, wholeRules } from '../circulation/whole-rules';
import { transportsOf } from './transports';

const LEVEL_VALUE = /^overdue_(\d+)_(delay|notice|mtt|restrict)$/;

/** In order of their delays. Koha passes over a level that has no delay, or nothing to do. */
function levelsOf(values: ScopedValues['values']): object[] {
  const numbers = new Set(Object.keys(values).map((name) => LEVEL_VALUE.exec(name)?.[1]));
  const levels = [...numbers].map((number) => {
    const value = (name: string): string => values[`overdue_${number}_${name}`] ?? '';
    const letterCode = canonicalCode(value('notice')) || null;
    const named = transportsOf(value('mtt').split(','));
    const transports = !letterCode ? [] : named.length > 0 ? named : [Transport.EMAIL];
    return {
      delay: Number(value('delay')),
      letterCode,
      transports,
      restricts: value('restrict') === '1',
    };
  });
  const active = levels.filter((it) => it.delay >= 1 && (it.letterCode || it.restricts));
  return [...indexBy(active, ({ delay }) => delay).values()].sort((a, b) => a.delay - b.delay);
}

/** The three levels of each row of `overduerules`, under the names that circulation rules give them. */
async function readOverdueRules(move: Move): Promise<(ScopedValues & { id: number })[]> {
  const transports = new Map<string, string>();
  await move.each('overduerules_transport_types', 'overduerules_id letternumber', (row) => {
    transports.set(
      row.name,
      `${transports.get(row.name) ?? ''},${row.text('message_transport_type')}`,
    );
  });
  const rules: (ScopedValues & { id: number })[] = [];
  await move.each('overduerules', 'overduerules_id', (row) => {
    const library = move.libraries.scope(row, 'branchcode');
    const category = move.categories.scope(row, 'categorycode');
    if (library === undefined || category === undefined) return;
    const values = [1, 2, 3].flatMap((level) =>
      Object.entries({
        // Koha's run skips a level that has no letter, restriction and all.
        delay: row.text(`letter${level}`) && row.text(`delay${level}`),
        notice: row.text(`letter${level}`),
        restrict: row.text(`debarred${level}`),
        mtt: transports.get(`${row.id} ${level}`),
      }).map(([name, value]) => [`overdue_${level}_${name}`, value ?? '']),
    );
    rules.push({
      id: row.id,
      scope: [library, category, null],
      values: Object.fromEntries(values),
    });
  });
  return rules;
}

export const TRIGGERS: Part = {
  step: 'Overdue triggers',
  reads: ['overduerules', 'overduerules_transport_types'],
  async bring(move) {
    const add = ({
      scope: [library, category, type],
      values,
      id,
    }: ScopedValues & { id?: number }): void =>
      move.add('overdue_trigger', {
        id: id ?? null,
        library_code: library,
        category_code: category,
        item_type_code: type,
        levels: JSON.stringify(levelsOf(values)),
      });
    const rules = await readOverdueRules(move);
    rules.forEach(add);
    await move.flush();

    // A library with rules of its own took none from the defaults, not even for other categories.
    const own = rules.filter(({ scope, values }) => scope[0] && levelsOf(values).length > 0);
    for (const library of new Set(own.map(({ scope }) => scope[0]))) {
      const covered = rules.flatMap(({ scope }) => (scope[0] === library ? [scope[1]] : []));
      if (
        covered.includes(null) ||
        rules.every(({ scope }) => scope[0] || covered.includes(scope[1]))
      )
        continue;
      add({ scope: [library, null, null], values: {} });
      move.findings.note(
        `As in Koha, ${library} sends no overdue notices to categories for which it has no trigger of its own.`,
      );
    }

    const gathered = new RuleValues(move);
    if (rules.length === 0)
      await move.again('circulation_rules', 'id', (row) => {
        const name = row.text('rule_name') ?? '';
        const values = LEVEL_VALUE.test(name) && gathered.of(row);
        if (values) values[name] = row.text('rule_value') ?? '';
      });
    wholeRules(gathered.all()).forEach(add);
    move.tally(
      'overdueRules',
      move.koha.count('overduerules') + gathered.all().length,
      "overdue_trigger WHERE category_code IS NOT NULL OR levels <> '[]'",
    );
  },
};

export const TRIGGER_LETTERS: Part = {
  step: 'Overdue triggers',
  reads: [],
  async bring(move) {
    const notices = await move.sql<{ code: string }>(
      "SELECT code FROM notice WHERE module = 'circulation'",
    );
    const codes = new Set<string | null>([null, ...notices.map(({ code }) => code)]);
    const triggers = await move.sql<{ id: number; levels: string }>(
      'SELECT id, levels FROM overdue_trigger',
    );
    for (const { id, levels } of triggers) {
      for (const { letterCode } of JSON.parse(levels) as { letterCode: string | null }[]) {
        if (codes.has(letterCode)) continue;
        move.findings.add({
          outcome: ProblemOutcome.WILL_NOT_RUN,
          table: 'overduerules',
          row: String(id),
          column: null,
          message: `It sends the notice ${letterCode}, which does not exist.`,
        });
      }
    }
  },
};
