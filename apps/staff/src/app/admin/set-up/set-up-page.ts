import { ChangeDetectionStrategy, Component, inject, LOCALE_ID } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Router, RouterLink } from '@angular/router';
import {
  Api,
  choicesOf,
  DATE_FORMATS,
  type Field,
  FormErrors,
  FormFields,
  FormModel,
  PageHeader,
  Session,
} from '@carrel/web';
import { Entrance } from '../../access/entrance';
import { SiteSetUpDocument, type SiteSetUpInput } from './generated/set-up';
import { BROWSER_ZONE, zoneChoices } from './zones';

function browserDateFormat(): string {
  const [first, separator] = new Intl.DateTimeFormat().formatToParts();
  if (first.type === 'day') return separator.value.includes('.') ? 'dmydot' : 'metric';
  return first.type === 'month' ? 'us' : 'iso';
}

function setUpFields(locale: string): Field[] {
  const currencies = new Intl.DisplayNames(locale, { type: 'currency' });
  const fields: Field[] = [
    { name: 'name', label: $localize`Name of the library service`, isWide: true },
    {
      name: 'timeZone',
      label: $localize`Time zone`,
      kind: 'choice',
      isWide: true,
      choices: zoneChoices(),
    },
    {
      name: 'currency',
      label: $localize`Currency`,
      kind: 'choice',
      choices: Intl.supportedValuesOf('currency').map((value) => ({
        value,
        label: `${value}: ${currencies.of(value)}`,
      })),
    },
    {
      name: 'dateFormat',
      label: $localize`Date format`,
      kind: 'choice',
      choices: choicesOf(DATE_FORMATS),
    },
    { name: 'libraryName', label: $localize`Name of the first branch` },
    {
      name: 'libraryCode',
      label: $localize`Code of the first branch`,
      hint: $localize`Short, such as MAIN. It never changes.`,
    },
  ];
  return fields.map((field) => ({ ...field, isRequired: true }));
}

@Component({
  imports: [Entrance, FormErrors, FormFields, MatButton, PageHeader, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <staff-entrance role="main" width="form">
      <ui-page-header
        i18n-heading
        heading="Set up your library"
        i18n-description
        description="Six answers, and you are ready. You can add branches and change the rest in Administration."
      />
      <form novalidate (submit)="$event.preventDefault(); submit()">
        <ui-form-errors [form]="form" />
        <ui-form-fields [form]="form" />
        <button matButton="filled" disabledInteractive [disabled]="form.isSaving()" i18n>
          Open the library
        </button>
      </form>
      <p i18n>Or bring all that you have: <a routerLink="/move-from-koha">Move from Koha</a></p>
    </staff-entrance>
  `,
  styles: `
    button {
      width: 100%;
      height: 42px;
      margin-block: 20px;
    }
    p {
      text-align: center;
    }
  `,
})
export default class SetUpPage {
  private readonly api = inject(Api);
  private readonly session = inject(Session);
  private readonly router = inject(Router);
  private readonly fields = setUpFields(inject(LOCALE_ID));

  protected readonly form = new FormModel<SiteSetUpInput>(() => this.fields, {
    timeZone: BROWSER_ZONE,
    dateFormat: browserDateFormat(),
  });

  protected async submit(): Promise<void> {
    const isSetUp = await this.form.submit((input) =>
      this.api.mutate(SiteSetUpDocument, { input }, { refresh: false }),
    );
    if (!isSetUp) return;
    this.session.load().then(
      () => this.router.navigateByUrl('/', { replaceUrl: true }),
      () => location.reload(),
    );
  }
}
