import { codeKey, formatCount, type Problem, quoted } from '@carrel/core';
import { type DataField, dataFields, type MarcRecord, subfieldValues } from '@carrel/marc';
import { columnOf, readItemField } from '../items/item-subfields';
import {
  ITEM_FIELD_LIST,
  ITEM_FIELDS,
  type ItemField,
  type ItemValues,
} from '../items/item-values';
import { ITEM_TAG } from '../records/koha-fields';

const MOST_CODES_NAMED = 20;

/** The library's codes, each under its `codeKey`. */
export type Codes = Map<string, string>;

export interface KnownCodes {
  libraries: Codes;
  itemTypes: Codes;
  /** By category of authorised values. */
  values: Map<string, Codes>;
  defaultLibrary: string | null;
  defaultItemType: string | null;
}

export function leftOut(item: string, { column, message }: Problem): Problem {
  return { column, message: `Item ${item} is left out. ${message}` };
}

/** Reads the items of a file's records, and keeps count of what the preview must mention. */
export class IncomingItems {
  private readonly unknown = new Map<string, Set<string>>();
  private unusable = 0;

  constructor(private readonly known: KnownCodes) {}

  read(record: MarcRecord): { items: ItemValues[]; problems: Problem[] } {
    const recordType = dataFields(record, '942')
      .flatMap((field) => subfieldValues(field, 'c'))[0]
      ?.trim();
    const items: ItemValues[] = [];
    const all: Problem[] = [];
    for (const [index, field] of dataFields(record, ITEM_TAG).entries()) {
      const { values, problems } = this.readOne(field, recordType);
      if (problems.length === 0) items.push(values);
      else this.unusable++;
      const name = values.barcode ?? `${index + 1} of this record`;
      all.push(...problems.map((problem) => leftOut(name, problem)));
    }
    return { items, problems: all };
  }

  notes(): string[] {
    const notes = [...this.unknown].map(([lead, codes]) => {
      const more = codes.size > MOST_CODES_NAMED ? ' and more' : '';
      return `${lead}: ${[...codes].slice(0, MOST_CODES_NAMED).map(quoted).join(', ')}${more}.`;
    });
    if (this.unusable === 0) return notes;
    return [
      ...notes,
      `Items that can't be read, and are named on their records' rows: ${formatCount(this.unusable)}.`,
    ];
  }

  private readOne(
    field: DataField,
    recordType: string | undefined,
  ): ReturnType<typeof readItemField> {
    const { values, problems } = readItemField(field);
    const { libraries, itemTypes, defaultLibrary, defaultItemType } = this.known;
    const resolve = (
      name: ItemField,
      given: string | undefined,
      codes: Codes,
      fallback: string | null,
    ): string => {
      const { label, subfield } = ITEM_FIELDS[name];
      const code = codes.get(codeKey(given ?? ''));
      if (given && !code)
        this.note(
          `Unknown ${label.toLowerCase()} codes, ${fallback ? `for which ${fallback} stands in` : 'whose items are left out'}`,
          given,
        );
      if (code ?? fallback) return code ?? fallback ?? '';
      const message = given
        ? `${label} ${quoted(given)} is unknown. Add it, or give a default.`
        : `${label} is missing. Give a default.`;
      problems.push({ column: columnOf(subfield), message });
      return '';
    };
    const { homeLibraryCode: home, currentLibraryCode: current, itemTypeCode } = values;
    values.itemTypeCode = resolve(
      'itemTypeCode',
      itemTypeCode ?? recordType,
      itemTypes,
      defaultItemType,
    );
    values.homeLibraryCode = resolve('homeLibraryCode', home ?? current, libraries, defaultLibrary);
    if (values.homeLibraryCode)
      values.currentLibraryCode = resolve(
        'currentLibraryCode',
        current === home ? undefined : current,
        libraries,
        values.homeLibraryCode,
      );
    this.spellAsListed(values);
    return { values, problems };
  }

  private spellAsListed(values: ItemValues): void {
    for (const [field, { category, kind }] of ITEM_FIELD_LIST) {
      if (!category || !values[field]) continue;
      const text = String(values[field]);
      const listed = this.known.values.get(category)?.get(codeKey(text));
      if (!listed)
        this.note(`Kept as they are, though not among the authorised values of ${category}`, text);
      else if (kind === 'text') Object.assign(values, { [field]: listed });
    }
  }

  private note(lead: string, code: string): void {
    const codes = this.unknown.get(lead) ?? new Set();
    this.unknown.set(lead, codes.size > MOST_CODES_NAMED ? codes : codes.add(code));
  }
}
