import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import {
  Api,
  choicesOf,
  type Failure,
  type Field,
  FormErrors,
  FormFields,
  FormModel,
  Icon,
  Notice,
  type Outcome,
  PageHeader,
  query,
} from '@carrel/web';
import { profileMenu } from '../../reports/profiles/profile-menu';
import { recordLink } from '../catalog-links';
import {
  ExportedRecordDocument,
  MarcImportsDocument,
  OversizeRecordsDocument,
  type OversizeRecordsQuery,
} from './generated/export';

interface Choices {
  format: string;
  batch?: string | null;
}

const FORMATS = {
  marc: $localize`ISO 2709 (.mrc) in UTF-8`,
  marcxml: $localize`MARCXML`,
  marc8: $localize`ISO 2709 (.mrc) in MARC-8, for older systems`,
};

/** A format that is a CSV profile is this and the profile's id. */
const PROFILE = 'csv-';

@Component({
  imports: [FormErrors, FormFields, Icon, MatButton, Notice, PageHeader, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './export-page.html',
  styles: `
    form {
      max-width: 640px;
    }
  `,
})
export default class ExportPage {
  /** From the address, to export one record. */
  readonly record = input<string>();

  private readonly api = inject(Api);
  private readonly imports = query(MarcImportsDocument).data;
  private readonly profiles = profileMenu('RECORDS');

  protected readonly crumbs = [{ label: $localize`Tools`, link: '/tools' }];
  protected readonly recordLink = recordLink;
  protected readonly one = query(ExportedRecordDocument, () => {
    const id = this.record();
    return id ? { id } : undefined;
  }).data;
  protected readonly form = new FormModel<Choices>(
    computed(() => this.fields()),
    { format: 'marc' },
  );
  /** What the last try found too large, and the address of the file without it. */
  protected readonly oversize = signal<{
    records: OversizeRecordsQuery['oversizeRecords'];
    url: string;
  } | null>(null);

  protected submit(): Promise<boolean> {
    this.oversize.set(null);
    return this.form.submit((choices) =>
      this.download(choices).catch((failure: Failure) => ({ userErrors: [failure] })),
    );
  }

  private async download({ format, batch }: Choices): Promise<Outcome> {
    const record = this.record();
    const scope = { ...(record && { record }), ...(batch && { batch }) };
    const isCsv = format.startsWith(PROFILE);
    const url = isCsv
      ? `/csv-profiles/${format.slice(PROFILE.length)}/records.csv?${new URLSearchParams(scope)}`
      : `/catalog/export?${new URLSearchParams({ format, ...scope, oversize: 'omit' })}`;
    const variables = { batchId: batch, recordId: record, isMarc8: format === 'marc8' };
    const records =
      isCsv || format === 'marcxml'
        ? []
        : (await this.api.fetch(OversizeRecordsDocument, variables)).oversizeRecords;
    if (records.length > 0) this.oversize.set({ records, url });
    else Object.assign(document.createElement('a'), { href: url, download: '' }).click();
    return { userErrors: [] };
  }

  private fields(): Field[] {
    const format: Field = {
      name: 'format',
      label: $localize`Format`,
      kind: 'choice',
      isRequired: true,
      isWide: true,
      choices: [
        ...choicesOf(FORMATS),
        ...this.profiles().map(({ id, label }) => ({ value: PROFILE + id, label })),
      ],
    };
    const imports = (this.imports()?.batches.nodes ?? []).filter(({ undoOf }) => !undoOf);
    if (this.record() || imports.length === 0) return [format];
    const choices = imports.map(({ id, name }) => ({
      value: id,
      label: $localize`${name} (batch ${id})`,
    }));
    return [
      format,
      {
        name: 'batch',
        label: $localize`Only the records of one import`,
        noneLabel: $localize`The whole catalogue`,
        kind: 'choice',
        isWide: true,
        choices,
      },
    ];
  }
}
