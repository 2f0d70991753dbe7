import { type Amount, decimalIn, type Zone } from '@carrel/core';
import { csvLine } from '@carrel/tabular';
import type { CashUp } from './register.entity';
import type { Takings } from './takings';

const WORDS = [
  'Library',
  'Register',
  'Cash-up',
  'Recorded',
  'By',
  'Note',
  'Currency',
  'Section',
  'Name',
];
const FIGURES = ['Float', 'Income', 'Outgoings', 'Expected', 'Counted', 'Difference'];

/** One table, whose every row names its cash-up, so that several files can be put end to end. */
export function cashUpCsv(cashUp: CashUp, takings: Takings, zone: Zone): string {
  const { libraryName, registerName, period, createdAt, actorName, note, currency } = cashUp;
  const time = `${zone.dateOf(createdAt)} ${zone.timeOf(createdAt)}`;
  const shared = [libraryName, registerName, String(period), time, actorName, note ?? '', currency];
  const row = (section: string, name: string, figures: (Amount | null)[]): string => {
    const cells = figures.map((amount) => (amount === null ? '' : decimalIn(currency, amount)));
    return csvLine([...shared, section, name, ...cells]);
  };
  return [
    csvLine([...WORDS, ...FIGURES]),
    ...takings.totals.map((it) =>
      row('Payment type', it.name, [
        it.startingFloat,
        it.income,
        it.outgoings,
        it.expected,
        it.counted,
        it.difference,
      ]),
    ),
    ...takings.purposes.map((it) =>
      row('Purpose', it.name, [null, it.income, it.outgoings, null, null, null]),
    ),
  ].join('');
}
