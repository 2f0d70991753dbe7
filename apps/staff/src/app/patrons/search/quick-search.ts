import { ChangeDetectionStrategy, Component, inject, viewChild } from '@angular/core';
import { Router } from '@angular/router';
import { PatronPicker } from './patron-picker';

/** The patron search at the top of every page. */
@Component({
  selector: 'staff-quick-search',
  imports: [PatronPicker],
  changeDetection: ChangeDetectionStrategy.OnPush,
  // By the key's code, since on a Mac Alt+Q types another letter.
  host: { role: 'search', '(document:keydown.code.alt.keyq)': 'focus($event)' },
  template: `
    <staff-patron-picker
      shortcut="Alt+Q"
      i18n-label
      label="Find a patron, or scan a card"
      (picked)="router.navigate(['/patrons', $event.id])"
      (searched)="list($event)"
    >
      <kbd aria-hidden="true">Alt+Q</kbd>
    </staff-patron-picker>
  `,
  styles: `
    kbd {
      position: absolute;
      inset-inline-end: 8px;
      padding: 0 6px;
      border: 1px solid var(--line);
      border-radius: 5px;
      font: inherit;
      font-size: 0.75rem;
      pointer-events: none;
    }
    :host(:focus-within) kbd {
      display: none;
    }
    @media (max-width: 719px) {
      kbd {
        display: none;
      }
    }
  `,
})
export class QuickSearch {
  protected readonly router = inject(Router);
  private readonly picker = viewChild.required(PatronPicker);

  protected focus(event: Event): void {
    event.preventDefault();
    this.picker().focus();
  }

  protected list(search: string): void {
    this.picker().clear();
    void this.router.navigate(['/patrons'], { queryParams: { q: search } });
  }
}
