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
import { Api, Session } from '@carrel/web';
import { RichText, runCustomCode } from '@carrel/web/start';
import { StaffCustomisationDocument, type StaffCustomisationQuery } from './generated/reading';

/** Asked when a page with a block opens, and not after every change, as each scan at the desk is one. */
@Injectable({ providedIn: 'root' })
class Blocks {
  readonly all = signal<StaffCustomisationQuery['staffCustomisation']['blocks']>([]);
  readonly opened = signal(0);

  constructor() {
    const [api, { viewer }, injector] = [inject(Api), inject(Session), inject(Injector)];
    const library = computed(() => viewer()?.library?.code);
    effect(() => {
      this.opened();
      library();
      untracked(() => api.fetch(StaffCustomisationDocument, {})).then(
        ({ staffCustomisation }) => {
          this.all.set(staffCustomisation.blocks);
          runCustomCode(staffCustomisation, injector);
        },
        // The page's own queries fail with it, and say why.
        () => undefined,
      );
    });
  }
}

/** The HTML customisations of one of the console's locations. */
@Component({
  selector: 'staff-block',
  imports: [RichText],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '[attr.data-location]': 'location()', '[hidden]': 'shown().length === 0' },
  template: `
    @for (block of shown(); track $index) {
      <ui-rich-text [class]="look()" [html]="block.html" [attr.lang]="block.language" />
    }
  `,
  styles: `
    :host {
      display: grid;
      gap: 16px;
      grid-template-columns: minmax(0, 1fr);
      margin: var(--block-margin, 24px 0 0);
    }
  `,
})
export class Block {
  readonly location = input.required<string>();
  readonly look = input<'card' | 'bare'>('card');

  private readonly blocks = inject(Blocks);

  protected readonly shown = computed(() =>
    this.blocks.all().filter(({ location }) => location === this.location()),
  );

  constructor() {
    untracked(() => this.blocks.opened.update((count) => count + 1));
  }
}
