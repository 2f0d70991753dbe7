import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
  inject,
  Injector,
  input,
  linkedSignal,
  output,
  untracked,
} from '@angular/core';
import { MatIconButton } from '@angular/material/button';
import { type Field, FieldInput, type FieldValue, Icon } from '@carrel/web';

/** A text field with a line for each of its values. */
@Component({
  selector: 'staff-repeated-field',
  imports: [FieldInput, Icon, MatIconButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    @for (line of lines(); track $index) {
      <div>
        <ui-field
          [field]="fields()[$index]"
          [value]="line"
          [error]="$first ? error() : ''"
          (valueChange)="write($index, $event)"
        />
        @if ($first) {
          <button matIconButton type="button" (click)="add()">
            <ui-icon name="add" />
            <span class="visually-hidden" i18n>Add another {{ field().label }}</span>
          </button>
        } @else {
          <button matIconButton type="button" (click)="remove($index)">
            <ui-icon name="close" />
            <span class="visually-hidden" i18n>Remove {{ fields()[$index].label }}</span>
          </button>
        }
      </div>
    }
  `,
  styles: `
    div {
      display: flex;
      gap: 4px;
    }
    ui-field {
      flex: 1;
    }
    button {
      margin-top: 6px;
    }
  `,
})
export class RepeatedField {
  readonly field = input.required<Field>();
  /** Read once: from then on the lines are kept here, empty ones too. */
  readonly initial = input.required<FieldValue>();
  readonly error = input('');
  readonly changed = output<string[] | null>();

  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly injector = inject(Injector);

  protected readonly lines = linkedSignal((): FieldValue[] => [untracked(this.initial)].flat());
  protected readonly fields = computed(() =>
    this.lines().map((_, index) => {
      const { name, label } = this.field();
      return index === 0 ? this.field() : { name, label: `${label} ${index + 1}` };
    }),
  );

  protected write(index: number, value: FieldValue): void {
    this.keep(this.lines().with(index, value));
  }

  protected add(): void {
    this.keep([...this.lines(), null]);
    this.focusLastLine();
  }

  protected remove(index: number): void {
    this.keep(this.lines().toSpliced(index, 1));
    this.focusLastLine();
  }

  private keep(lines: FieldValue[]): void {
    this.lines.set(lines);
    const texts = lines.filter((line) => typeof line === 'string');
    this.changed.emit(texts.length > 0 ? texts : null);
  }

  private focusLastLine(): void {
    afterNextRender(() => [...this.host.querySelectorAll('input')].at(-1)?.focus(), {
      injector: this.injector,
    });
  }
}
