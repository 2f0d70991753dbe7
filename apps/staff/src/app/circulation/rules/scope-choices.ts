import { computed, type Signal } from '@angular/core';
import { type Choice, query } from '@carrel/web';
import { RuleScopesDocument } from './generated/scope';

export interface Scope {
  name: 'libraryCode' | 'categoryCode' | 'itemTypeCode';
  label: string;
  all: string;
  choices: Choice[];
}

/** The three things by which rules apply and loans are selected. Call it in an injection context. */
export function scopeChoices(): Signal<Scope[]> {
  const answer = query(RuleScopesDocument);
  return computed(() => {
    const data = answer.data();
    return [
      {
        name: 'libraryCode',
        label: $localize`Library`,
        all: $localize`All libraries`,
        choices: data?.libraries.nodes ?? [],
      },
      {
        name: 'categoryCode',
        label: $localize`Patron category`,
        all: $localize`All categories`,
        choices: data?.patronCategories.nodes ?? [],
      },
      {
        name: 'itemTypeCode',
        label: $localize`Item type`,
        all: $localize`All item types`,
        choices: data?.itemTypes.nodes ?? [],
      },
    ];
  });
}
