import { computed, inject } from '@angular/core';
import { ActivatedRoute } from '@angular/router';
import type { Values } from '@carrel/web';
import { type Upload, WizardSelection } from '@carrel/web/batch';
import { CHOICE_REFUSALS, codesIn } from '../../patrons/choosing/patron-choice';
import type { CatalogCodeKind, CatalogSelectionInput } from './generated/bulk';

export type CatalogSubject = 'item' | 'record';

interface Draft {
  /** Which of the ways of choosing counts. */
  source: 'report' | 'scan' | 'file';
  codeKind: CatalogCodeKind;
  text: string;
  upload?: Upload;
  reportResultId?: string;
  /** The keys of a modification's changes, whose values are in `values`. */
  lines: string[];
  values: Values;
}

/** What has been filled in, in a bulk tool on items or records. Make it in an injection context. */
export class CatalogDraft extends WizardSelection<Draft> {
  /** The refusals of a preview that are put right by choosing again. */
  readonly choiceRefusals = [...CHOICE_REFUSALS, 'MISSING_COLUMN'];

  readonly chosen = computed((): CatalogSelectionInput => {
    const { source, codeKind, text, upload, reportResultId } = this.value();
    if (source === 'report') return { reportResultId };
    return source === 'file'
      ? { uploadId: upload?.id, codeKind }
      : { codes: codesIn(text), codeKind };
  });
  readonly typedCount = computed(() => codesIn(this.value().text).filter(Boolean).length);
  readonly whyNoChoice = computed(() => {
    const { source, upload } = this.value();
    if (source === 'file' && !upload) return $localize`Choose a file.`;
    if (source !== 'scan' || this.typedCount() > 0) return null;
    return this.subject === 'item'
      ? $localize`Scan or type at least one item.`
      : $localize`Scan or type at least one record.`;
  });

  constructor(
    tool: 'modify' | 'delete',
    readonly subject: CatalogSubject,
  ) {
    const reportResultId = inject(ActivatedRoute).snapshot.queryParams['result'];
    super(`${tool}-${subject}s`, {
      source: reportResultId ? 'report' : 'scan',
      codeKind: subject === 'item' ? 'BARCODE' : 'RECORD_ID',
      text: '',
      reportResultId,
      lines: [],
      values: {},
    });
  }

  addLine(key: string): void {
    this.change({ lines: [...this.value().lines, key] });
  }

  dropLine(key: string): void {
    this.change({ lines: this.value().lines.filter((each) => each !== key) });
  }
}
