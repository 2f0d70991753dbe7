import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import {
  Api,
  Chip,
  type Field,
  FieldInput,
  Notice,
  PageHeader,
  PageState,
  query,
} from '@carrel/web';
import {
  BatchWizard,
  FileDrop,
  type PreviewStart,
  type Upload,
  WizardSelection,
  WizardStep,
} from '@carrel/web/batch';
import { currentLibrary, libraryChoices } from '../../circulation/libraries';
import {
  CalendarFileEventsDocument,
  type CalendarFileEventsQuery,
  CalendarImportPreviewDocument,
} from './generated/calendar-import';

type FileEvent = NonNullable<CalendarFileEventsQuery['calendarFileEvents']['events']>[number];

interface Chosen {
  upload?: Upload;
  libraryCode: string | null;
  /** Null until the person changes the choice. */
  lines: number[] | null;
}

@Component({
  imports: [
    BatchWizard,
    Chip,
    FieldInput,
    FileDrop,
    MatButton,
    MatCheckbox,
    Notice,
    PageHeader,
    PageState,
    WizardStep,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './calendar-import-page.html',
  styles: `
    ui-field {
      max-width: 20rem;
    }
    ul {
      margin: 0;
      padding: 0;
      list-style: none;
    }
    li {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 0 12px;
    }
  `,
})
export default class CalendarImportPage {
  private readonly api = inject(Api);
  private readonly libraries = libraryChoices();

  protected readonly crumbs = [
    { label: $localize`Tools`, link: '/tools' },
    { label: $localize`Calendar`, link: '/calendar' },
  ];
  protected readonly noFile = $localize`Choose a file first.`;
  protected readonly noEvents = $localize`Choose at least one event.`;
  protected readonly emptyFile = $localize`This file has no events.`;

  protected readonly selection = new WizardSelection<Chosen>('calendar-import', {
    libraryCode: currentLibrary()(),
    lines: null,
  });
  protected readonly libraryField = computed((): Field => ({
    name: 'libraryCode',
    label: $localize`Library`,
    kind: 'choice',
    choices: this.libraries(),
    noneLabel: $localize`All libraries`,
  }));
  protected readonly file = query(CalendarFileEventsDocument, () => {
    const { upload } = this.selection.value();
    return upload && this.selection.isOpen() ? { uploadId: upload.id } : undefined;
  });
  protected readonly events = computed(() => this.file.data()?.calendarFileEvents.events ?? []);
  protected readonly lines = computed(
    () =>
      this.selection.value().lines ??
      this.events()
        .filter((event) => this.canChoose(event) && event.isAllDay)
        .map(({ line }) => line),
  );
  protected readonly isChosen = computed(() => new Set(this.lines()));

  protected readonly startPreview = (): Promise<PreviewStart> => {
    const { upload, libraryCode } = this.selection.value();
    return this.api.mutate(
      CalendarImportPreviewDocument,
      { uploadId: upload?.id ?? '', input: { libraryCode, lines: this.lines() } },
      { refresh: false },
    );
  };

  protected canChoose({ problem, isCancelled }: FileEvent): boolean {
    return !problem && !isCancelled;
  }

  protected choose(line: number, isChosen: boolean): void {
    const others = this.lines().filter((other) => other !== line);
    this.selection.change({ lines: isChosen ? [...others, line] : others });
  }

  protected chooseAll(): void {
    this.selection.change({
      lines: this.events()
        .filter(this.canChoose)
        .map(({ line }) => line),
    });
  }
}
