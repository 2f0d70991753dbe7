import { signal } from '@angular/core';
import type { Choice, Field, UserError, Values } from '@carrel/web';
import type { ClubFieldInput, EditedClubFieldFragment } from './generated/templates';

const NEW = 'new';
const PARTS = ['name', 'description', 'authorisedValueCategoryCode'] as const;

/**
 * One of a template's two lists of fields, inside a flat form. The form knows a field by a key that
 * stays with it when it moves, where the server knows it by its place.
 */
export class FieldList {
  readonly keys = signal<string[]>([]);
  private storedKeys: string[] = [];
  private added = 0;

  constructor(readonly name: 'clubFields' | 'enrolmentFields') {}

  /** Gives the form's values for the stored fields. */
  load(stored: EditedClubFieldFragment[]): Values {
    this.storedKeys = stored.map(({ id }) => id);
    this.keys.set(this.storedKeys);
    return Object.fromEntries(
      stored.flatMap((field) =>
        PARTS.map((part) => [this.path(field.id, part), field[part] ?? null]),
      ),
    );
  }

  isRearranged(): boolean {
    return this.keys().join() !== this.storedKeys.join();
  }

  add(): void {
    this.keys.update((keys) => [...keys, `${NEW}${++this.added}`]);
  }

  remove(key: string): void {
    this.keys.update((keys) => keys.filter((other) => other !== key));
  }

  moveUp(index: number): void {
    const keys = [...this.keys()];
    keys.splice(index - 1, 0, ...keys.splice(index, 1));
    this.keys.set(keys);
  }

  fieldsOf(key: string, categories: Choice[]): Field[] {
    return [
      { name: this.path(key, 'name'), label: $localize`Field name`, isRequired: true },
      { name: this.path(key, 'description'), label: $localize`Help text` },
      {
        name: this.path(key, 'authorisedValueCategoryCode'),
        label: $localize`Choices from`,
        kind: 'choice',
        choices: categories,
        noneLabel: $localize`None: free text`,
      },
    ];
  }

  inputFrom(values: Values): ClubFieldInput[] {
    return this.keys().map((key) => ({
      id: key.startsWith(NEW) ? null : key,
      ...Object.fromEntries(PARTS.map((part) => [part, values[this.path(key, part)]])),
    }));
  }

  keyed(error: UserError): UserError {
    const [list, place, ...rest] = error.field ?? [];
    return list === this.name && place
      ? { ...error, field: [list, this.keys()[Number(place)], ...rest] }
      : error;
  }

  private path(key: string, part: string): string {
    return `${this.name}.${key}.${part}`;
  }
}
