import { computed, type Signal } from '@angular/core';
import { type Field, query } from '@carrel/web';
import { ITEM_STATUSES } from '../../catalog/items/item-status';
import { HoldableItemsDocument } from './generated/holds';

/** What is asked about a hold, for one patron or for a club. Call it in an injection context. */
export function holdWishFields(recordId: () => string, pickup: () => Field): Signal<Field[]> {
  const items = query(HoldableItemsDocument, () => ({ recordId: recordId() }));
  return computed(() => [
    {
      name: 'itemId',
      label: $localize`Item`,
      kind: 'choice',
      isWide: true,
      noneLabel: $localize`Any item`,
      hint: $localize`Leave it empty if any item will do.`,
      choices: items.data()?.items.nodes.map((item) => ({
        value: item.id,
        label: [
          item.barcode,
          item.enumeration,
          item.currentLibrary.name,
          ITEM_STATUSES[item.status].label,
        ]
          .filter(Boolean)
          .join(' · '),
      })),
    },
    pickup(),
    { name: 'expiresOn', label: $localize`Wanted until`, kind: 'date' },
    { name: 'note', label: $localize`Note for staff`, isWide: true },
  ]);
}
