import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { ActivatedRoute, Router } from '@angular/router';
import search from '@material-symbols/svg-400/rounded/search.svg';
import { Icon } from '../kit/icon';

@Component({
  selector: 'opac-search-box',
  imports: [Icon],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form
      class="search-box"
      role="search"
      (submit)="$event.preventDefault(); find(words.value, index.value)"
    >
      <select #index aria-label="Search in" i18n-aria-label>
        @for (each of indexes; track each.value) {
          <option [value]="each.value" [selected]="each.value === (asked().get('index') ?? '')">
            {{ each.label }}
          </option>
        }
      </select>
      <input
        #words
        type="search"
        enterkeyhint="search"
        maxlength="500"
        aria-label="Search the catalogue"
        i18n-aria-label
        placeholder="Title, author or subject"
        i18n-placeholder
        [value]="asked().get('q') ?? ''"
      />
      <button aria-label="Search" i18n-aria-label><opac-icon [svg]="icon" /></button>
    </form>
  `,
})
export class SearchBox {
  private readonly router = inject(Router);
  protected readonly asked = toSignal(inject(ActivatedRoute).queryParamMap, { requireSync: true });
  protected readonly icon = search;
  protected readonly indexes = [
    { value: '', label: $localize`All` },
    { value: 'title', label: $localize`Title` },
    { value: 'author', label: $localize`Author` },
    { value: 'subject', label: $localize`Subject` },
    { value: 'isbn', label: $localize`ISBN` },
  ];

  protected find(words: string, index: string): void {
    void this.router.navigate(['/search'], {
      queryParams: { q: words.trim() || null, index: index || null },
    });
  }
}
