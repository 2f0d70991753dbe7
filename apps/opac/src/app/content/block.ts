import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  Injectable,
  Injector,
  input,
  signal,
  untracked,
} from '@angular/core';
import { query, RichText, runCustomCode } from '@carrel/web/start';
import { OpacCustomisationDocument, OpacLibraryInfoDocument } from './generated/content';
import { LANGUAGES } from './languages';

const LIBRARY_INFO = 'OpacLibraryInfo';

/** One request serves every page. The libraries' own texts, which may be many, wait until needed. */
@Injectable({ providedIn: 'root' })
class Blocks {
  readonly wantsLibraryInfo = signal(false);
  private readonly general = query(OpacCustomisationDocument, () => LANGUAGES);
  private readonly libraryInfo = query(OpacLibraryInfoDocument, () =>
    this.wantsLibraryInfo() ? LANGUAGES : undefined,
  );
  readonly all = computed(() => [
    ...(this.general.data()?.opacCustomisation.blocks ?? []),
    ...(this.libraryInfo.data()?.opacLibraryInfo ?? []),
  ]);

  constructor() {
    const injector = inject(Injector);
    effect(() => {
      const code = this.general.data()?.opacCustomisation;
      if (code) untracked(() => runCustomCode(code, injector));
    });
  }
}

/** The HTML customisations of a location. Its content is shown where there are none. */
@Component({
  selector: 'opac-block',
  imports: [RichText],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '[attr.data-location]': 'location()' },
  template: `
    @for (block of shown(); track $index) {
      <ui-rich-text [html]="block.html" [attr.lang]="block.language" />
    } @empty {
      <ng-content />
    }
  `,
  styles: ':host { display: contents }',
})
export class Block {
  readonly location = input.required<string>();
  /** For OpacLibraryInfo, which library's. */
  readonly libraryCode = input<string>();

  private readonly blocks = inject(Blocks);

  protected readonly shown = computed(() =>
    this.blocks
      .all()
      .filter(
        ({ location, libraryCode }) =>
          location === this.location() &&
          (location !== LIBRARY_INFO || !libraryCode || libraryCode === this.libraryCode()),
      ),
  );

  constructor() {
    effect(() => {
      if (this.location() === LIBRARY_INFO) this.blocks.wantsLibraryInfo.set(true);
    });
  }
}
