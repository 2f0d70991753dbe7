import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';

const HUES = [185, 25, 255, 75, 330, 150, 45, 290, 220];
const PATTERNS = 4;

/** A jacket drawn from the title, since a page asks no other host for pictures. Its width is `--cover`. */
@Component({
  selector: 'opac-cover',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: {
    'aria-hidden': 'true',
    '[style.--hue]': 'hue()',
    '[style.--letters]': 'letters()',
    '[attr.data-pattern]': 'pattern()',
  },
  template: `<span [attr.data-words]="words()"></span>`,
})
export class Cover {
  readonly of = input.required<{ id: string; title: string }>();

  protected readonly words = computed(() => this.of().title.split(' : ')[0]);
  protected readonly letters = computed(() =>
    Math.max(
      ...this.words()
        .split(/[\s-]/)
        .map(({ length }) => length),
    ),
  );
  protected readonly hue = computed(() => HUES[Number(this.of().id) % HUES.length]);
  protected readonly pattern = computed(() => Number(this.of().id) % PATTERNS);
}
