import { NgTemplateOutlet } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { Api, Notice, PageState, query, Session, Toasts } from '@carrel/web';
import {
  PatronSetPermissionsDocument,
  PermissionsDocument,
  type ViewedPatronFragment,
} from './generated/patron';

const EVERYTHING = 'superlibrarian';

@Component({
  selector: 'staff-patron-permissions',
  imports: [MatButton, MatCheckbox, NgTemplateOutlet, Notice, PageState],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ng-template #box let-permission>
      @let isImplied = comesWithAnother(permission.name);
      <mat-checkbox
        [checked]="isImplied || chosen().includes(permission.name)"
        [disabled]="isImplied || !session.may(permission.name)"
        (change)="choose(permission.name, $event.checked)"
      >
        {{ permission.description }} <span class="small muted">{{ permission.name }}</span>
      </mat-checkbox>
    </ng-template>
    <ui-page-state [of]="answer">
      <div class="card stack">
        <p class="muted" i18n>
          You can give or take away only the permissions that you hold yourself.
        </p>
        <ul class="rows">
          @for (branch of tree(); track branch.name) {
            <li>
              <ng-container *ngTemplateOutlet="box; context: { $implicit: branch }" />
              @if (branch.children.length > 0) {
                <ul>
                  @for (child of branch.children; track child.name) {
                    <li><ng-container *ngTemplateOutlet="box; context: { $implicit: child }" /></li>
                  }
                </ul>
              }
            </li>
          }
        </ul>
        @if (unlisted(); as names) {
          <ui-notice tone="neutral" i18n
            >They also hold permissions that are not listed here, and keep them:
            {{ names }}</ui-notice
          >
        }
        @if (cannotEnter()) {
          <ui-notice tone="warn" role="status" i18n
            >Without “catalogue” they can't open the staff console.</ui-notice
          >
        }
        <div class="row">
          <button
            matButton="filled"
            disabledInteractive
            [disabled]="!isChanged()"
            (click)="save()"
            i18n
          >
            Save permissions
          </button>
        </div>
      </div>
    </ui-page-state>
  `,
  styles: `
    .rows > li {
      padding-block: 4px;
    }
    li ul {
      padding-inline-start: 28px;
      list-style: none;
    }
    span {
      margin-inline-start: 4px;
      overflow-wrap: anywhere;
    }
  `,
})
export class PatronPermissions {
  readonly patron = input.required<ViewedPatronFragment>();

  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);
  protected readonly session = inject(Session);
  protected readonly answer = query(PermissionsDocument);

  // Compared by content, so that a reload of the patron leaves the ticks as they are.
  private readonly stored = computed(() => this.patron().permissions, { equal: isSameSet });
  /** It starts as all that they hold, so whatever has no check box is saved back as it was. */
  protected readonly chosen = linkedSignal(() => this.stored());
  readonly isChanged = computed(() => !isSameSet(this.chosen(), this.stored()));

  protected readonly tree = computed(() => {
    const all = this.answer.data()?.permissions ?? [];
    return all
      .filter(({ name }) => !all.some((other) => isUnder(name, other.name)))
      .map((branch) => ({
        ...branch,
        children: all.filter(({ name }) => isUnder(name, branch.name)),
      }));
  });

  protected readonly unlisted = computed(() => {
    const listed = this.answer.data()?.permissions.map(({ name }) => name);
    return this.stored()
      .filter((name) => !listed?.includes(name))
      .join(', ');
  });

  protected readonly cannotEnter = computed(
    () =>
      // A kiosk's account is meant to have no way in.
      this.chosen().some((name) => !name.startsWith('self_check')) &&
      !this.chosen().some((name) => name === 'catalogue' || name === EVERYTHING),
  );

  protected comesWithAnother(name: string): boolean {
    return this.chosen().some(
      (held) => held !== name && (held === EVERYTHING || isUnder(name, held)),
    );
  }

  protected choose(name: string, isChosen: boolean): void {
    this.chosen.update((all) => (isChosen ? [...all, name] : all.filter((it) => it !== name)));
  }

  protected async save(): Promise<void> {
    if (!this.isChanged()) return;
    const variables = { id: this.patron().id, permissions: this.chosen() };
    const outcome = await this.api.mutate(PatronSetPermissionsDocument, variables);
    this.toasts.report(outcome, $localize`The permissions are saved.`);
  }
}

function isUnder(name: string, group: string): boolean {
  return name.startsWith(`${group}.`);
}

function isSameSet(a: string[], b: string[]): boolean {
  return a.length === b.length && a.every((name) => b.includes(name));
}
