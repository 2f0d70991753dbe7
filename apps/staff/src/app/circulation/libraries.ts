import { computed, inject, type Signal } from '@angular/core';
import { type Choice, query, Session } from '@carrel/web';
import { DeskLibrariesDocument } from './generated/circulation';

export function libraryChoices(): Signal<Choice[]> {
  const answer = query(DeskLibrariesDocument);
  return computed(() => answer.data()?.libraries.nodes ?? []);
}

/** The code of the library at which the viewer is working. */
export function currentLibrary(): Signal<string> {
  const { viewer } = inject(Session);
  return computed(() => viewer()?.library?.code ?? '');
}
