import { Injectable } from '@angular/core';
import type { Upload } from '@carrel/web/batch';
import type { PatronCodeKind, PatronSelectionInput } from '../lists/generated/lists';

export type { PatronSelectionInput };

/** Patrons that another page hands to a tool, and what to call them there. */
export interface GivenPatrons {
  label: string;
  selection: PatronSelectionInput;
}

/** What has been filled in, in each of the ways of choosing patrons. `source` says which counts. */
export interface PatronChoice {
  source: 'all' | 'given' | 'scan' | 'file' | 'list';
  codeKind: PatronCodeKind;
  text: string;
  upload?: Upload;
  listId?: string;
  given?: GivenPatrons;
}

export const NO_CHOICE: PatronChoice = { source: 'scan', codeKind: 'CARD_NUMBER', text: '' };

/** A card number may have a space in it, so spaces part nothing. */
export function codesIn(text: string): string[] {
  return text.split(/[\n\r\t,;]/).map((code) => code.trim());
}

/** Null while nothing is chosen, and for "all patrons". */
export function selectionOf({
  source,
  codeKind,
  text,
  upload,
  listId,
  given,
}: PatronChoice): PatronSelectionInput | null {
  switch (source) {
    case 'scan':
      return codesIn(text).some(Boolean) ? { codes: codesIn(text), codeKind } : null;
    case 'file':
      return upload ? { uploadId: upload.id, codeKind } : null;
    case 'list':
      return listId ? { listId } : null;
    case 'given':
      return given?.selection ?? null;
    case 'all':
      return null;
  }
}

export function whyNoChoice(choice: PatronChoice): string | null {
  if (choice.source === 'all' || selectionOf(choice)) return null;
  if (choice.source === 'file') return $localize`Choose a file.`;
  return choice.source === 'list'
    ? $localize`Choose a list.`
    : $localize`Scan or type at least one patron.`;
}

/** The refusals of a preview that are put right by choosing the patrons again. */
export const CHOICE_REFUSALS = [
  'UPLOAD_NOT_FOUND',
  'EMPTY_FILE',
  'UNSUPPORTED_FILE',
  'DAMAGED_FILE',
  'TOO_MANY_ROWS',
  'AMBIGUOUS_COLUMNS',
  'NOT_FOUND',
];

/** Carries patrons from the page that sends them to the tool that opens next. */
@Injectable({ providedIn: 'root' })
export class PatronHandover {
  private waiting?: GivenPatrons;

  give(patrons: GivenPatrons): void {
    this.waiting = patrons;
  }

  take(): PatronChoice | undefined {
    const given = this.waiting;
    this.waiting = undefined;
    return given && { ...NO_CHOICE, source: 'given', given };
  }
}
