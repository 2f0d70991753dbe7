import {
  ChangeDetectionStrategy,
  Component,
  effect,
  ElementRef,
  inject,
  input,
} from '@angular/core';

/** Shows an HTML document that can run nothing and reach nothing of the console's. */
@Component({
  selector: 'staff-sandboxed-page',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '',
  styles: `
    :host {
      display: grid;
      background: #fff;
    }
  `,
})
export class SandboxedPage {
  readonly label = input.required<string>();
  readonly html = input.required<string>();

  constructor() {
    const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    // A new frame each time, since a change to an old one would be a step in the browser's history.
    effect(() => {
      const older = [...host.children];
      const frame = document.createElement('iframe');
      frame.setAttribute('sandbox', '');
      frame.title = this.label();
      frame.style.cssText =
        'grid-area: 1 / 1; width: 100%; height: 100%; border: 0; color-scheme: light';
      frame.srcdoc = this.html();
      frame.addEventListener('load', () => older.forEach((each) => each.remove()));
      host.append(frame);
    });
  }
}
