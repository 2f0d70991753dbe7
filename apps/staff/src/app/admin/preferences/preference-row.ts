import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  ElementRef,
  inject,
  input,
  untracked,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import {
  Api,
  type Field,
  type FieldValue,
  FormErrors,
  FormFields,
  FormModel,
  Toasts,
} from '@carrel/web';
import {
  type PreferenceFragment,
  type PreferenceKind,
  PreferenceSetDocument,
} from './generated/preferences';

const KINDS: Record<PreferenceKind, Field['kind']> = {
  CHOICE: 'choice',
  CHOICES: 'choices',
  NOTE: 'note',
  NUMBER: 'number',
  SWITCH: 'switch',
  TEXT: 'text',
};

function valueOf({ kind, choices }: PreferenceFragment, text: string): FieldValue {
  if (kind === 'SWITCH') return text === '1';
  if (kind === 'NUMBER') return Number(text);
  if (kind !== 'CHOICES') return text || null;
  // In the order of the choices, as the field gives them, so that no change is seen where none is.
  return choices.map(({ value }) => value).filter((value) => text.split('|').includes(value));
}

function textOf(value: FieldValue): string {
  if (typeof value === 'boolean') return value ? '1' : '0';
  return Array.isArray(value) ? value.join('|') : String(value ?? '');
}

/** One preference, saved by itself. */
@Component({
  selector: 'staff-preference-row',
  imports: [FormErrors, FormFields, MatButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form
      novalidate
      tabindex="-1"
      [attr.aria-label]="preference().name"
      (submit)="$event.preventDefault(); save()"
    >
      <div>
        <p>{{ preference().description }}</p>
        <p class="small muted" i18n>Default: {{ defaultLabel() }}</p>
      </div>
      <div>
        <ui-form-errors [form]="form" />
        <ui-form-fields [form]="form" />
      </div>
      <div class="row">
        @if (form.isDirty()) {
          <button matButton="filled" i18n>Save</button>
          <button matButton type="button" (click)="revert()" i18n>Cancel</button>
        } @else if (!isDefault()) {
          <button matButton type="button" (click)="useDefault()" i18n>Use the default</button>
        }
      </div>
    </form>
  `,
  styles: `
    :host {
      display: block;
      container-type: inline-size;
      /* A long name, as a label, is wider than a phone. */
      overflow: clip;
      overflow-clip-margin: 12px;
    }
    form {
      display: grid;
      gap: 12px 24px;
      padding-block: 4px;
      outline: none;
    }
    .row {
      min-height: 44px;
    }
    @container (min-width: 760px) {
      form {
        grid-template-columns: 1fr minmax(0, 340px) 150px;
        align-items: start;
      }
    }
    @container (max-width: 759px) {
      .row:empty {
        display: none;
      }
    }
  `,
})
export class PreferenceRow {
  readonly preference = input.required<PreferenceFragment>();

  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);
  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly stored = computed(() => this.preference().value);

  readonly form = new FormModel<{ value: FieldValue }>(
    computed(() => {
      const { name, kind, choices } = this.preference();
      // Koha stores some choices of "off" as no text, which a field takes for no choice.
      const none = choices.find(({ value }) => value === '');
      return [
        {
          name: 'value',
          label: name,
          kind: KINDS[kind],
          choices: choices.filter((choice) => choice !== none),
          noneLabel: none?.label,
          isRequired: (kind === 'CHOICE' && !none) || kind === 'NUMBER',
          isWide: true,
        },
      ];
    }),
  );

  protected readonly isDefault = computed(() => {
    const normal = (text: string): string => textOf(valueOf(this.preference(), text));
    return normal(this.stored()) === normal(this.preference().defaultValue);
  });

  protected readonly defaultLabel = computed(() => {
    const { kind, choices, defaultValue } = this.preference();
    if (kind === 'SWITCH') return defaultValue === '1' ? $localize`on` : $localize`off`;
    const labelOf = (text: string): string =>
      choices.find(({ value }) => value === text)?.label ?? text;
    return defaultValue.split('|').map(labelOf).join(', ') || $localize`none`;
  });

  constructor() {
    effect(() => this.form.rebase({ value: valueOf(untracked(this.preference), this.stored()) }));
  }

  protected revert(): void {
    this.show(this.stored());
  }

  protected useDefault(): Promise<void> {
    this.keepFocus();
    this.form.set('value', valueOf(this.preference(), this.preference().defaultValue));
    return this.save();
  }

  protected async save(): Promise<void> {
    const { name } = this.preference();
    await this.form.submit(async ({ value }) => {
      const outcome = await this.api.mutate(PreferenceSetDocument, { name, value: textOf(value) });
      if (outcome.preference) {
        this.show(outcome.preference.value);
        this.toasts.done($localize`${name} is saved.`);
      }
      return outcome;
    });
  }

  private show(text: string): void {
    this.keepFocus();
    this.form.reset({ value: valueOf(this.preference(), text) });
  }

  /** The button that was pressed is about to go, and would take the focus with it. */
  private keepFocus(): void {
    if (this.host.querySelector('.row button:focus')) this.host.querySelector('form')?.focus();
  }
}
