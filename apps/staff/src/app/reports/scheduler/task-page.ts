import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  untracked,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Router, RouterLink } from '@angular/router';
import {
  Api,
  Dates,
  FormErrors,
  FormFields,
  FormModel,
  type HoldsChanges,
  Notice,
  PageHeader,
  PageState,
  query,
  Session,
  Toasts,
  type Values,
} from '@carrel/web';
import { OneReportDocument } from '../sql/generated/reports';
import { answersOf, valuesOf } from '../sql/prompt-fields';
import {
  OneScheduledTaskDocument,
  ScheduledTaskCreateDocument,
  ScheduledTaskUpdateDocument,
  type ScheduledTaskUpdateMutationVariables,
  SchedulerOverviewDocument,
  TaskImportChoicesDocument,
  TaskReportChoicesDocument,
} from './generated/scheduler';
import {
  BACKUP_FIELDS,
  importFields,
  mailFields,
  reportFields,
  scheduleFields,
} from './task-fields';

const NEW_TASK = {
  recurrence: 'DAILY',
  time: '06:00',
  dayOfMonth: 1,
  delivery: 'CSV',
  filePattern: '*.csv',
  matchTarget: 'cardnumber',
  maxChangePercent: 10,
  overwrites: true,
  copiesKept: 7,
};

const NEW_HEADINGS = {
  REPORT: $localize`Schedule a report`,
  PATRON_IMPORT: $localize`Schedule a patron import`,
  BACKUP: $localize`Schedule a backup`,
};

@Component({
  imports: [FormErrors, FormFields, MatButton, Notice, PageHeader, PageState, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header [heading]="heading()" [crumbs]="crumbs" />
    <ui-page-state [of]="offered()" [empty]="!taskKind() && missing">
      <form class="stack" novalidate (submit)="$event.preventDefault(); save()">
        <ui-form-errors [form]="form" />
        @if (importChoices.data()?.schedulerSetup?.importFolders?.length === 0) {
          <ui-notice tone="warn" i18n>
            No import folder is set. Whoever runs Carrel names folders in the setting
            CARREL_IMPORT_FOLDERS, such as
            <code>Registry=/srv/registry</code>, and starts it again.
          </ui-notice>
        }
        <section class="card stack">
          <h2 i18n>What</h2>
          @if (taskKind() === 'BACKUP') {
            <p class="muted" i18n>
              The whole library goes into one file, in the server's backup folder (the setting
              CARREL_BACKUP_DIR). Keep copies on another machine too.
            </p>
          }
          <ui-form-fields [form]="form" [fields]="what()" />
        </section>
        <section class="card stack">
          <h2 i18n>When</h2>
          <p class="muted" i18n>
            In the library's time zone, {{ session.site()?.timeZone }}, where it is now {{ now }}.
          </p>
          <ui-form-fields [form]="form" [fields]="when()" />
        </section>
        <section class="card stack">
          <h2 i18n>Mail</h2>
          <ui-form-fields [form]="form" [fields]="mail()" />
        </section>
        <div class="row">
          <button matButton="filled" disabledInteractive [disabled]="form.isSaving()" i18n>
            Save
          </button>
          <a matButton routerLink="/scheduler" i18n>Cancel</a>
          <span class="muted" i18n>Once you save it, the task runs with your permissions.</span>
        </div>
      </form>
    </ui-page-state>
  `,
  styles: `
    form {
      max-width: 900px;
    }
    section {
      --gap: 12px;
    }
  `,
})
export default class TaskPage implements HoldsChanges {
  readonly id = input<string>();
  /** For a new task: "import", "backup", or the report that it is to run. */
  readonly kind = input<string>();
  readonly report = input<string>();

  private readonly api = inject(Api);
  private readonly dates = inject(Dates);
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);
  private isSaved = false;

  protected readonly session = inject(Session);
  protected readonly now = this.dates.local(Date.now()).time;
  protected readonly crumbs = [
    { label: $localize`Tools`, link: '/tools' },
    { label: $localize`Task scheduler`, link: '/scheduler' },
  ];
  protected readonly missing = $localize`There is no such task.`;
  protected readonly form: FormModel = new FormModel(() => [
    ...this.what(),
    ...this.when(),
    ...this.mail(),
  ]);
  protected readonly stored = query(OneScheduledTaskDocument, () => {
    const id = this.id();
    return id ? { id } : undefined;
  });
  private readonly task = computed(() => this.stored.data()?.scheduledTask);
  protected readonly taskKind = computed(() => {
    if (this.id()) return this.task()?.kind;
    if (this.kind() === 'backup') return 'BACKUP';
    return this.kind() === 'import' ? 'PATRON_IMPORT' : 'REPORT';
  });
  private readonly isReport = computed(() => this.taskKind() === 'REPORT');
  private readonly reportChoices = query(TaskReportChoicesDocument, () =>
    this.isReport() ? {} : undefined,
  );
  protected readonly importChoices = query(TaskImportChoicesDocument, () =>
    this.taskKind() === 'PATRON_IMPORT' ? {} : undefined,
  );
  private readonly overview = query(SchedulerOverviewDocument, () =>
    this.taskKind() === 'BACKUP' ? {} : undefined,
  );
  protected readonly offered = computed(() => {
    if (!this.taskKind()) return this.stored;
    if (this.taskKind() === 'BACKUP') return this.overview;
    return this.isReport() ? this.reportChoices : this.importChoices;
  });
  private readonly chosen = query(OneReportDocument, () => {
    const id = this.form.value('reportId');
    return typeof id === 'string' ? { id } : undefined;
  });
  private readonly prompts = computed(() => this.chosen.data()?.report?.prompts ?? []);

  protected readonly heading = computed(() => {
    if (this.id()) return this.task()?.name ?? $localize`Task`;
    return NEW_HEADINGS[this.taskKind() ?? 'REPORT'];
  });
  protected readonly what = computed(() => {
    if (this.taskKind() === 'BACKUP') return BACKUP_FIELDS;
    if (!this.isReport()) return importFields(this.importChoices.data());
    const reports = this.reportChoices.data()?.reports.nodes ?? [];
    return reportFields(
      reports.map(({ id, name }) => ({ value: id, label: name })),
      this.prompts(),
    );
  });
  private readonly recurrence = computed(() => this.form.value('recurrence'));
  protected readonly when = computed(() => scheduleFields(this.recurrence()));
  protected readonly mail = computed(() => mailFields(this.taskKind() ?? 'REPORT'));

  constructor() {
    effect(() => {
      const values = this.startingValues();
      untracked(() => this.form.rebase(values));
    });
    // One report's answers must not pass for another's.
    let answeredFor: string | undefined;
    effect(() => {
      const report = this.chosen.data()?.report;
      if (!report) return;
      if (answeredFor && answeredFor !== report.id)
        for (const [name, value] of Object.entries(valuesOf(report.prompts)))
          this.form.set(name, value);
      answeredFor = report.id;
    });
  }

  hasUnsavedChanges(): boolean {
    return !this.isSaved && this.form.isDirty();
  }

  protected async save(): Promise<void> {
    const [id, kind] = [this.id(), this.taskKind() ?? 'REPORT'];
    const isSaved = await this.form.submit((values) => {
      const input = this.inputOf(values);
      return id
        ? this.api.mutate(ScheduledTaskUpdateDocument, { id, input }, { refresh: false })
        : this.api.mutate(ScheduledTaskCreateDocument, { kind, input }, { refresh: false });
    });
    if (!isSaved) return;
    this.isSaved = true;
    this.toasts.done($localize`Saved.`);
    await this.router.navigate(['/scheduler']);
  }

  private startingValues(): object {
    const [task, report] = [this.task(), this.chosen.data()?.report];
    const answers = valuesOf(this.prompts(), task?.reportId === report?.id ? task?.answers : []);
    if (!task) {
      const folder = this.importChoices.data()?.schedulerSetup.importFolders[0];
      return {
        ...NEW_TASK,
        ...answers,
        folder,
        reportId: this.report(),
        name: report?.name,
        date: this.dates.today(),
      };
    }
    return {
      ...task,
      ...answers,
      matchTarget: task.matchTarget ?? NEW_TASK.matchTarget,
      recipients: task.recipients.join(', '),
      weekdays: task.weekdays.map(String),
    };
  }

  private inputOf(values: Values): ScheduledTaskUpdateMutationVariables['input'] {
    const plain = Object.entries(values).filter(([name]) => !name.startsWith('answers.'));
    return {
      date: null,
      dayOfMonth: null,
      ...Object.fromEntries(plain),
      answers: answersOf(this.prompts(), values),
      recipients: String(values['recipients'])
        .split(/[\s,;]+/)
        .filter(Boolean),
      weekdays: ((values['weekdays'] ?? []) as string[]).map(Number),
    };
  }
}
