import {
  ChangeDetectionStrategy,
  Component,
  effect,
  ElementRef,
  inject,
  input,
  ViewEncapsulation,
} from '@angular/core';

/** Shows staff-written HTML. Give it only what the server has sanitised. */
@Component({
  selector: 'ui-rich-text',
  changeDetection: ChangeDetectionStrategy.OnPush,
  encapsulation: ViewEncapsulation.None,
  host: { class: 'rich-text', '(click)': 'followAnchor($event)' },
  template: '',
  styleUrl: './rich-text.scss',
})
export class RichText {
  readonly html = input.required<string>();

  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;

  constructor() {
    // Angular's own sanitiser would take out the styles and forms.
    effect(() => (this.host.innerHTML = this.html()));
  }

  /** Under the app's <base>, a link to "#hours" would lead to the home page. */
  protected followAnchor(event: Event): void {
    const href = (event.target as Element).closest('a')?.getAttribute('href');
    if (!href?.startsWith('#')) return;
    event.preventDefault();
    const name = href.slice(1);
    (document.getElementById(name) ?? document.getElementsByName(name)[0])?.scrollIntoView();
  }
}
