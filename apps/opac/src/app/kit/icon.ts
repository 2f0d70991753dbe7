import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';

/** Decoration only. Each page imports the SVG files that it uses, so none weighs on another. */
@Component({
  selector: 'opac-icon',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { 'aria-hidden': 'true' },
  template: `<svg viewBox="0 -960 960 960"><path [attr.d]="outline()" /></svg>`,
})
export class Icon {
  readonly svg = input.required<string>();
  protected readonly outline = computed(() => / d="([^"]+)"/.exec(this.svg())?.[1]);
}
