import type { Field } from '@carrel/web';

const PREFIX = 'newTitle.';

/** Named by their paths in the input, so that the server's errors find them. */
export function newTitleFields({ isSerial }: { isSerial: boolean }): Field[] {
  const title: Field = {
    name: 'newTitle.title',
    label: $localize`Title`,
    isRequired: true,
    isWide: true,
  };
  const publisher: Field = { name: 'newTitle.publisher', label: $localize`Publisher` };
  if (isSerial) return [title, { name: 'newTitle.isbn', label: $localize`ISSN` }, publisher];
  return [
    title,
    { name: 'newTitle.author', label: $localize`Author` },
    { name: 'newTitle.isbn', label: $localize`ISBN` },
    publisher,
    { name: 'newTitle.publicationYear', label: $localize`Year`, kind: 'number' },
  ];
}

/** Gathers the values of those fields under `newTitle`. */
export function withNewTitle<V extends object>(values: V): V {
  const entries = Object.entries(values);
  const own = entries
    .filter(([name]) => name.startsWith(PREFIX))
    .map(([name, value]) => [name.slice(PREFIX.length), value]);
  const rest = Object.fromEntries(entries.filter(([name]) => !name.startsWith(PREFIX)));
  return (own.length > 0 ? { ...rest, newTitle: Object.fromEntries(own) } : rest) as V;
}
