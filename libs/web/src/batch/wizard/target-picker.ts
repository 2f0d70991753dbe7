import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  type ElementRef,
  input,
  output,
  signal,
  viewChild,
} from '@angular/core';
import { MatAutocompleteModule, MatAutocompleteTrigger } from '@angular/material/autocomplete';
import type { Choice } from '../../forms/field';
import { choicesMatching } from '../../forms/field-text';
import { Icon } from '../../page/icon';

/**
 * Finds one of many fields by typing. Unlike `ui-field` it reports only a finished choice, so
 * "Address" is not acted on while someone types "Address line 2".
 */
@Component({
  selector: 'ui-target-picker',
  imports: [Icon, MatAutocompleteModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <input
      #box
      [attr.aria-label]="label()"
      [attr.aria-invalid]="isInvalid()"
      [placeholder]="placeholder()"
      [matAutocomplete]="list"
      (focus)="wasUsed.set(true); box.select()"
      (input)="typed.set(box.value)"
      (keydown.tab)="takeTyped()"
      (keydown.enter)="takeTyped()"
      (blur)="list.isOpen || typed.set(null)"
    />
    <ui-icon name="keyboardArrowDown" />
    <mat-autocomplete
      #list
      hideSingleSelectionIndicator
      [aria-label]="label()"
      [autoActiveFirstOption]="!!typed()"
      [displayWith]="labelOf"
      (optionSelected)="$event.option.deselect(); chosen.emit($event.option.value)"
      (closed)="typed.set(null)"
    >
      @for (choice of options(); track choice.value) {
        <mat-option [value]="choice.value">
          {{ choice.label }} <span class="small muted">{{ choice.value }}</span>
        </mat-option>
      }
    </mat-autocomplete>
  `,
  styles: `
    :host {
      position: relative;
      display: flex;
      align-items: center;
    }
    input {
      box-sizing: border-box;
      width: 100%;
      height: 36px;
      padding-inline: 10px 30px;
      border: 1px solid var(--mat-sys-outline);
      border-radius: 8px;
      background: var(--card);
      color: inherit;
      font: inherit;
      text-overflow: ellipsis;
      outline-offset: -1px;
    }
    input::placeholder {
      color: var(--muted);
    }
    input[aria-invalid='true'] {
      border: 2px solid var(--mat-sys-error);
    }
    ui-icon {
      position: absolute;
      inset-inline-end: 6px;
      color: var(--muted);
      pointer-events: none;
    }
  `,
})
export class TargetPicker {
  readonly label = input.required<string>();
  readonly choices = input.required<readonly Choice[]>();
  readonly value = input<string | null>(null);
  readonly placeholder = input('');
  readonly isInvalid = input(false);
  readonly chosen = output<string>();

  private readonly box = viewChild.required<ElementRef<HTMLInputElement>>('box');
  private readonly trigger = viewChild.required(MatAutocompleteTrigger);

  protected readonly typed = signal<string | null>(null);
  /** A wide file has a hundred of these, so each makes its options only when it is first used. */
  protected readonly wasUsed = signal(false);
  protected readonly options = computed(() => {
    if (!this.wasUsed()) return [];
    const typed = this.typed()?.trim().toLowerCase() ?? '';
    const rank = ({ label }: Choice): number =>
      Number(label.toLowerCase() === typed) + Number(label.toLowerCase().startsWith(typed));
    return choicesMatching(typed, this.choices()).sort((a, b) => rank(b) - rank(a));
  });
  /** The box shows `value`, whatever was picked: it is for the owner to take the choice. */
  protected readonly labelOf = (): string =>
    this.choices().find(({ value }) => value === this.value())?.label ?? '';

  constructor() {
    effect(() => {
      if (this.typed() === null) this.box().nativeElement.value = this.labelOf();
    });
  }

  /** Someone who types quickly is ahead of the list, which may still show the earlier matches. */
  protected takeTyped(): void {
    const active = this.trigger().activeOption?.value;
    const best = this.options().find(({ value }) => value === active) ?? this.options().at(0);
    if (!this.typed() || !best) return;
    this.typed.set(null);
    this.trigger().closePanel();
    this.chosen.emit(best.value);
  }
}
