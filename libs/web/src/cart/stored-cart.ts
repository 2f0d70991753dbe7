import { computed, signal } from '@angular/core';

const MOST_TITLES = 500;

/** The ids of the titles in a cart. They stay in the browser, and all its tabs share them. */
export class StoredCart {
  private readonly stored = signal<string[]>([]);

  readonly ids = this.stored.asReadonly();
  readonly size = computed(() => this.ids().length);

  constructor(private readonly key: string) {
    this.read();
    addEventListener('storage', () => this.read());
  }

  has(id: string): boolean {
    return this.ids().includes(id);
  }

  /** Gives the reason if they don't fit, and then adds none. */
  add(ids: string[]): string | null {
    const all = [...new Set([...this.ids(), ...ids])];
    if (all.length > MOST_TITLES) return $localize`A cart holds at most ${MOST_TITLES} titles.`;
    this.write(all);
    return null;
  }

  remove(ids: string[]): void {
    this.write(this.ids().filter((id) => !ids.includes(id)));
  }

  clear(): void {
    this.write([]);
  }

  private read(): void {
    try {
      this.stored.set(localStorage.getItem(this.key)?.match(/\d+/g) ?? []);
    } catch {
      // Where the browser forbids storage, the cart lasts as long as the page.
    }
  }

  private write(ids: string[]): void {
    this.stored.set(ids);
    try {
      localStorage.setItem(this.key, ids.join());
    } catch {
      // As in `read`.
    }
  }
}

/** A saved list, or the titles in a cart. */
export type TitleSelection = { listId: string } | { titleIds: string[] };

/** Anyone may download `titles`. Staff may download `records`, which leave nothing out. */
export function downloadLink(
  of: 'titles' | 'records',
  selection: TitleSelection,
  format: string,
): string {
  const which =
    'listId' in selection ? `list=${selection.listId}` : `ids=${selection.titleIds.join()}`;
  return `/catalog/download/${of}?format=${encodeURIComponent(format)}&${which}`;
}
