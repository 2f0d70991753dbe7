/** Names that stand for more data than they spell out. */
const IMPLIED: Record<string, string[]> = {
  'items.content': ['content', 'title', 'author', 'barcode'],
  '.total': ['amount'],
  debits: ['debit'],
  biblioitems: ['biblioitem'],
  LibrarianFirstname: ['librarian', 'firstname'],
  LibrarianSurname: ['librarian', 'surname'],
  LibrarianEmailaddress: ['librarian', 'email'],
  'borrower-attribute': ['extended_attributes'],
};

/** What must be read for a template: its names, and with a dot in front those that it reads from a row. */
export function wantedNames(names: Iterable<string>, source: string): string[] {
  const mentioned = [...names];
  // Inside {{#with}}, a row's members are written without a dot.
  const members = source.includes('#with')
    ? mentioned.map((name) => `.${name}`)
    : (source.match(/\.\w+/g) ?? []);
  const implied = Object.entries(IMPLIED).flatMap(([name, more]) =>
    source.includes(name) ? more : [],
  );
  return ['item', 'biblio', ...mentioned, ...members, ...implied];
}
