import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  signal,
  untracked,
} from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { MatButton } from '@angular/material/button';
import { Router } from '@angular/router';
import {
  Api,
  type Field,
  FormErrors,
  FormFields,
  FormModel,
  type HoldsChanges,
  Notice,
  PageHeader,
  PageState,
  query,
} from '@carrel/web';
import { debounceTime } from 'rxjs';
import { CodeEditor, type LineProblem } from '../../../notices/writing/editor/code-editor';
import { OneReportDocument } from '../generated/reports';
import { answersOf, promptFields, valuesOf } from '../prompt-fields';
import { REPORT_CRUMBS } from '../report-links';
import type { ReportResultFieldsFragment } from '../result/generated/result';
import { ResultView } from '../result/result-view';
import {
  ReportCheckDocument,
  ReportCreateDocument,
  type ReportInput,
  ReportTablesDocument,
  ReportTryDocument,
  ReportUpdateDocument,
} from './generated/editor';
import { sqlLanguage } from './sql-language';

const DETAILS: Field[] = [
  { name: 'name', label: $localize`Name`, isRequired: true },
  { name: 'groupName', label: $localize`Group` },
  { name: 'notes', label: $localize`Notes`, kind: 'note', isWide: true },
];
const SQL: Field = { name: 'sql', label: $localize`SQL`, isRequired: true };

@Component({
  imports: [
    CodeEditor,
    FormErrors,
    FormFields,
    MatButton,
    Notice,
    PageHeader,
    PageState,
    ResultView,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '(window:beforeunload)': 'hasUnsavedChanges() && $event.preventDefault()' },
  templateUrl: './report-edit-page.html',
  styleUrl: './report-edit-page.scss',
})
export default class ReportEditPage implements HoldsChanges {
  readonly id = input<string>();
  /** The report that a new one starts from. */
  readonly copy = input<string>();

  private readonly api = inject(Api);
  private readonly router = inject(Router);

  protected readonly crumbs = REPORT_CRUMBS;
  protected readonly details = DETAILS;
  protected readonly heading = computed(() =>
    this.id() ? $localize`Edit report` : $localize`New report`,
  );
  protected readonly missing = $localize`There is no such report.`;
  protected readonly stored = query(OneReportDocument, () => ({
    id: this.id() ?? this.copy() ?? '0',
  }));
  protected readonly tables = query(ReportTablesDocument);
  protected readonly openTable = signal<string | null>(null);
  protected readonly language = computed(() => sqlLanguage(this.tables.data()?.reportTables ?? []));

  protected readonly form = new FormModel<ReportInput>(() => [...DETAILS, SQL]);
  protected readonly sql = computed(() => String(this.form.value('sql') ?? ''));
  private readonly settledSql = toSignal(toObservable(this.sql).pipe(debounceTime(500)));
  private readonly check = query(
    ReportCheckDocument,
    () => (this.settledSql()?.trim() ? { sql: this.settledSql() ?? '' } : undefined),
    { keepPrevious: true },
  );
  protected readonly problem = computed(
    () => this.form.error('sql') || this.check.data()?.reportCheck.problem,
  );
  protected readonly problems = computed((): LineProblem[] => {
    const message = this.problem();
    return message
      ? [{ severity: 'error', message, line: Number(/ line (\d+)/.exec(message)?.[1]) || null }]
      : [];
  });

  protected readonly prompts = computed(() => this.check.data()?.reportCheck.prompts ?? []);
  protected readonly trial = new FormModel(computed(() => promptFields(this.prompts())));
  protected readonly tried = signal<ReportResultFieldsFragment | null>(null);

  constructor() {
    effect(() => {
      const report = this.stored.data()?.report;
      if (report)
        untracked(() =>
          this.form.rebase(
            this.id() ? report : { ...report, name: $localize`Copy of ${report.name}` },
          ),
        );
    });
    effect(() => this.trial.rebase(valuesOf(this.prompts())));
  }

  hasUnsavedChanges(): boolean {
    return this.form.isDirty();
  }

  protected try(): void {
    void this.trial.submit(async (values) => {
      const variables = { sql: this.sql(), answers: answersOf(this.prompts(), values) };
      const outcome = await this.api.mutate(ReportTryDocument, variables, { refresh: false });
      this.tried.set(outcome.result ?? null);
      return outcome;
    });
  }

  protected save(): void {
    void this.form.submit(async (input) => {
      const id = this.id();
      const outcome = await (id
        ? this.api.mutate(ReportUpdateDocument, { id, input })
        : this.api.mutate(ReportCreateDocument, { input }));
      if (!outcome.report) return outcome;
      this.form.reset(input);
      await this.router.navigate(['/reports', outcome.report.id]);
      return outcome;
    });
  }
}
