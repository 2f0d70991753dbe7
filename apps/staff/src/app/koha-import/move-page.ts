import { PercentPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatProgressBar } from '@angular/material/progress-bar';
import { RouterLink } from '@angular/router';
import {
  Api,
  choicesOf,
  Dialogs,
  type Field,
  FormErrors,
  FormFields,
  FormModel,
  keepFresh,
  Notice,
  PageHeader,
  PageState,
  query,
  Session,
} from '@carrel/web';
import { FileDrop, type Upload } from '@carrel/web/batch';
import { Entrance } from '../access/entrance';
import { BROWSER_ZONE, zoneChoices } from '../admin/set-up/zones';
import { KohaMoveStartDocument, KohaMoveStateDocument } from './generated/koha-import';
import { MoveReport } from './move-report';

const FIELDS: Field[] = [
  {
    name: 'source',
    label: $localize`Read from`,
    kind: 'choice',
    isRequired: true,
    choices: choicesOf({
      dump: $localize`A dump of the database`,
      live: $localize`The live database`,
    }),
  },
  {
    name: 'timeZone',
    label: $localize`Time zone of Koha's server`,
    kind: 'choice',
    isRequired: true,
    choices: zoneChoices(),
  },
];

const ADDRESS: Field = {
  name: 'address',
  label: $localize`Address`,
  hint: $localize`mysql://user:password@host:3306/database. Carrel only reads it.`,
  autocomplete: 'off',
  isRequired: true,
  isWide: true,
};

@Component({
  imports: [
    Entrance,
    FileDrop,
    FormErrors,
    FormFields,
    MatButton,
    MatProgressBar,
    MoveReport,
    Notice,
    PageHeader,
    PageState,
    PercentPipe,
    RouterLink,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './move-page.html',
})
export default class MovePage {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly site = inject(Session).site();

  protected readonly state = query(KohaMoveStateDocument);
  protected readonly move = computed(() => this.state.data()?.kohaMove);
  protected readonly isMoved = computed(
    () => this.move()?.state === 'DONE' && !this.move()?.isDryRun,
  );
  protected readonly upload = signal<Upload | undefined>(undefined);
  protected readonly form: FormModel<{ timeZone: string; address?: string }> = new FormModel(
    () => (this.isLive() ? [...FIELDS, ADDRESS] : FIELDS),
    { source: 'dump', timeZone: this.site?.isSetUp ? this.site.timeZone : BROWSER_ZONE },
  );
  protected readonly isLive = computed(() => this.form.value('source') === 'live');

  constructor() {
    keepFresh(this.state, () => this.move()?.state === 'RUNNING');
  }

  protected async start(isDryRun: boolean): Promise<void> {
    await this.form.submit(async ({ timeZone, address }) => {
      const uploadId = address ? undefined : this.upload()?.id;
      if (!address && !uploadId)
        return { userErrors: [{ message: $localize`Choose the dump first.` }] };
      if (!isDryRun && !(await this.isConfirmed())) return { userErrors: [] };
      const input = { timeZone, address, uploadId, isDryRun };
      const outcome = await this.api.mutate(KohaMoveStartDocument, { input });
      // The server keeps a dump only after a trial.
      if (!isDryRun && outcome.userErrors.length === 0) this.upload.set(undefined);
      return outcome;
    });
  }

  private isConfirmed(): Promise<boolean> {
    return this.dialogs.confirm({
      title: $localize`Move the library?`,
      message: $localize`Koha's branches, categories, item types, rules and preferences replace those here. A move can't be undone.`,
      action: $localize`Move`,
    });
  }
}
