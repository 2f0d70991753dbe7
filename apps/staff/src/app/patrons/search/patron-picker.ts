import {
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  inject,
  input,
  model,
  output,
  viewChild,
} from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { MatAutocompleteModule, MatAutocompleteTrigger } from '@angular/material/autocomplete';
import { Api, type Failure, Icon, type IconName, query, Toasts } from '@carrel/web';
import { debounceTime } from 'rxjs';
import {
  type FoundPatronFragment,
  PatronSuggestionsDocument,
  PatronWithCardDocument,
} from './generated/patron-search';

export type FoundPatron = FoundPatronFragment;

/** Something other than a patron that the box can lead to. */
export interface Offer {
  label: string;
  icon: IconName;
  hint?: string;
  take(): void;
}

const TYPING_PAUSE_MS = 200;

/** Finds one patron: from suggestions while typing, or by Enter on a card number. */
@Component({
  selector: 'staff-patron-picker',
  imports: [Icon, MatAutocompleteModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'search-box' },
  template: `
    <ui-icon name="search" />
    <input
      #box
      [attr.aria-label]="label()"
      [attr.aria-keyshortcuts]="shortcut()"
      [placeholder]="label()"
      [matAutocomplete]="panel"
      (input)="text.set(box.value.trim())"
      (keydown.enter)="$event.preventDefault(); enter()"
    />
    <ng-content />
    <mat-autocomplete
      #panel
      hideSingleSelectionIndicator
      [aria-label]="label()"
      [class]="after().length > 0 ? 'tall-panel' : ''"
      [displayWith]="nothing"
      (optionSelected)="pick($event.option.value)"
    >
      @for (offer of before(); track offer.label) {
        <mat-option [value]="offer">
          <ui-icon class="muted" [name]="offer.icon" /> {{ offer.label }}
          <span class="small muted">{{ offer.hint }}</span>
        </mat-option>
      }
      @for (patron of suggestions(); track patron.id) {
        <mat-option [value]="patron">
          @if (after().length > 0) {
            <ui-icon class="muted" name="group" />
          }
          {{ patron.name }}
          <span class="small muted">{{ patron.cardNumber }} · {{ patron.library.name }}</span>
        </mat-option>
      }
      @if (whyNone(); as reason) {
        <mat-option disabled>{{ reason }}</mat-option>
      }
      @for (offer of after(); track offer.label + offer.hint) {
        <mat-option [value]="offer">
          <ui-icon class="muted" [name]="offer.icon" /> {{ offer.label }}
          <span class="small muted">{{ offer.hint }}</span>
        </mat-option>
      }
    </mat-autocomplete>
  `,
  styles: `
    span {
      margin-inline-start: 6px;
    }
    mat-option ui-icon {
      margin-inline-end: 6px;
    }
  `,
})
export class PatronPicker {
  readonly label = input.required<string>();
  readonly shortcut = input<string>();
  /** Off for someone who may not see patrons, and gets only the offers. */
  readonly findsPatrons = input(true);
  /** What is offered above the patrons, and below them. */
  readonly before = input<Offer[]>([]);
  readonly after = input<Offer[]>([]);
  readonly text = model('');
  readonly picked = output<FoundPatron>();
  /** Enter was pressed on text that is nobody's card number. */
  readonly searched = output<string>();

  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);
  private readonly box = viewChild.required<ElementRef<HTMLInputElement>>('box');
  private readonly trigger = viewChild.required(MatAutocompleteTrigger);

  private readonly search = toSignal(toObservable(this.text).pipe(debounceTime(TYPING_PAUSE_MS)));
  private readonly answer = query(
    PatronSuggestionsDocument,
    () =>
      this.findsPatrons() && this.text() && this.search()
        ? { search: this.search() ?? '' }
        : undefined,
    { keepPrevious: true },
  );
  protected readonly suggestions = computed(() => this.answer.data()?.patrons.nodes);
  protected readonly whyNone = computed(() =>
    this.suggestions()?.length === 0 && this.before().length === 0
      ? $localize`No patron matches.`
      : this.answer.failure()?.message,
  );
  protected readonly nothing = (): string => '';

  focus(): void {
    this.box().nativeElement.focus();
    this.box().nativeElement.select();
  }

  clear(): void {
    this.box().nativeElement.value = '';
    this.text.set('');
    this.trigger().closePanel();
  }

  protected pick(choice: FoundPatron | Offer): void {
    this.clear();
    if ('take' in choice) choice.take();
    else this.picked.emit(choice);
  }

  protected async enter(): Promise<void> {
    const cardNumber = this.text();
    if (!cardNumber || (this.trigger().panelOpen && this.trigger().activeOption)) return;
    if (!this.findsPatrons()) return this.searched.emit(cardNumber);
    // Selected, so that the next scan replaces this one rather than adds to it.
    this.box().nativeElement.select();
    try {
      const { patronByCardNumber } = await this.api.fetch(PatronWithCardDocument, { cardNumber });
      if (cardNumber !== this.text()) return;
      if (patronByCardNumber) this.pick(patronByCardNumber);
      else this.searched.emit(cardNumber);
    } catch (failure) {
      this.toasts.failed((failure as Failure).message);
    }
  }
}
