import { computed, type Signal } from '@angular/core';
import { type Stock, STOCK_PRESETS } from '@carrel/card-geometry';
import { type Field, query, type QueryState } from '@carrel/web';
import { choice } from '../card-words';
import { CardStockChoicesDocument, type CardStockChoicesQuery } from './generated/stock';

export type NamedStock = Stock & {
  name: string;
  description?: string | null;
  profile?: { id: string } | null;
};

export interface StockChoices {
  answer: QueryState<CardStockChoicesQuery>;
  /** The library's own templates, and then the presets. */
  all: Signal<NamedStock[]>;
  stockField: Signal<Field>;
  profileField: Signal<Field>;
  /** The first of them, if none has the name. */
  named(name: unknown): NamedStock;
}

export function profileName({
  printerName,
  paperBin,
}: {
  printerName: string;
  paperBin?: string | null;
}): string {
  return [printerName, paperBin].filter(Boolean).join(', ');
}

export function stockChoices(): StockChoices {
  const answer = query(CardStockChoicesDocument);
  const templates = computed(() => answer.data()?.cardTemplates.nodes ?? []);
  const all = computed((): NamedStock[] => [...templates(), ...STOCK_PRESETS]);
  return {
    answer,
    all,
    named: (name) => all().find((stock) => stock.name === name) ?? all()[0],
    stockField: computed(() =>
      choice($localize`Stock`, [
        ...templates().map(({ name }) => ({ value: name, label: name })),
        ...STOCK_PRESETS.map(({ name, description }) => ({ value: name, label: description })),
      ]),
    ),
    profileField: computed(() => ({
      name: 'profileId',
      label: $localize`Printer profile`,
      kind: 'choice',
      choices:
        answer
          .data()
          ?.printerProfiles.nodes.map((it) => ({ value: it.id, label: profileName(it) })) ?? [],
    })),
  };
}
