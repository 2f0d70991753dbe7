import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  model,
  signal,
  untracked,
} from '@angular/core';
import { FormControl, ReactiveFormsModule } from '@angular/forms';
import { MatAutocompleteModule } from '@angular/material/autocomplete';
import { MatIconButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import { MatSelectModule } from '@angular/material/select';
import { MatSlideToggle } from '@angular/material/slide-toggle';
import { Dates } from '../dates/dates';
import { Icon } from '../page/icon';
import { DayPicker } from './day-picker';
import { type Field, type FieldValue, Unreadable } from './field';
import { choicesMatching, textOf, valueOf } from './field-text';

/** More choices than this are found by typing. */
const LONG_LIST = 15;

/** One field of any kind. It works alone, or within `ui-form-fields`. */
@Component({
  selector: 'ui-field',
  imports: [
    DayPicker,
    Icon,
    MatAutocompleteModule,
    MatIconButton,
    MatInputModule,
    MatSelectModule,
    MatSlideToggle,
    ReactiveFormsModule,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '[attr.data-invalid]': 'message() ? "" : null' },
  templateUrl: './field-input.html',
  styles: `
    :host,
    mat-form-field {
      display: block;
      min-width: 0;
    }
    mat-slide-toggle {
      margin-top: 6px;
    }
    p {
      margin: -4px 0 0 62px;
    }
    ui-icon[matSuffix] {
      display: flex;
      margin-inline: 4px 10px;
    }
  `,
})
export class FieldInput {
  readonly field = input.required<Field>();
  readonly value = model<FieldValue>(null);
  readonly error = input<string>();

  protected readonly datePattern = inject(Dates).pattern;
  protected readonly control = new FormControl<FieldValue>(null);
  protected readonly errorMatcher = { isErrorState: (): boolean => Boolean(this.message()) };
  /** What has been typed since the field got focus. */
  protected readonly typed = signal<string | null>(null);

  protected readonly labelOf = (value: FieldValue): string => textOf(this.field(), value, '');

  protected readonly widget = computed(() => {
    const { kind, choices = [], takesOther } = this.field();
    if (kind === 'choice' && (takesOther || choices.length > LONG_LIST)) return 'type-ahead';
    if (kind === 'choice' || kind === 'choices') return 'select';
    return kind === 'switch' || kind === 'note' ? kind : 'line';
  });

  /** A stored value that is no longer a choice is offered too, so that it is not lost unseen. */
  protected readonly options = computed(() => {
    const { choices = [] } = this.field();
    if (this.widget() === 'type-ahead') return choicesMatching(this.typed() ?? '', choices);
    const others = [this.value()]
      .flat()
      .filter((value) => typeof value === 'string')
      .filter((value) => choices.every((choice) => choice.value !== value));
    return [...choices, ...others.map((value) => ({ value, label: value }))];
  });

  protected readonly message = computed(() => {
    const value = this.value();
    const isLeftUnreadable = value instanceof Unreadable && this.typed() === null;
    return this.error() || (isLeftUnreadable ? value.message : '');
  });

  /** The value that the control stands for. Only another one rewrites the control. */
  private shown: FieldValue | undefined;

  constructor() {
    this.control.valueChanges.subscribe((content) => {
      const isText = this.isText();
      this.shown = isText ? valueOf(this.field(), String(content), this.datePattern()) : content;
      this.value.set(this.shown);
    });
    effect(() => {
      if (this.value() !== this.shown) untracked(() => this.show());
    });
    effect(() => this.control[this.field().isFixed ? 'disable' : 'enable']({ emitEvent: false }));
  }

  /** By value, since one choice's value may read like another's label. */
  protected choose(value: string): void {
    this.value.set((this.shown = value));
  }

  protected async pick(): Promise<void> {
    const value = await this.field().picker?.pick();
    if (value) this.value.set(value);
  }

  protected leave(): void {
    this.typed.set(null);
    if (this.field().kind === 'date') this.show();
  }

  private show(): void {
    const value = (this.shown = this.value());
    const content = this.isText() ? textOf(this.field(), value, this.datePattern()) : value;
    this.control.setValue(content, { emitEvent: false });
  }

  private isText(): boolean {
    return this.widget() !== 'select' && this.widget() !== 'switch';
  }
}
