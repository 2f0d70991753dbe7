import { NgTemplateOutlet } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Chip, Icon } from '@carrel/web';
import { waitingCounts } from '../content/community/waiting';
import type { Place } from '../navigation/destination';
import { Navigation } from '../navigation/navigation';

/** The destinations of a place as cards, under their groups or under one heading. */
@Component({
  selector: 'staff-destination-cards',
  imports: [Chip, Icon, NgTemplateOutlet, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @for (group of groups(); track group.name) {
      <section>
        <h2>{{ group.name }}</h2>
        @for (destination of group.destinations; track destination.link) {
          <ng-template #face>
            <ui-icon class="tone-info" [name]="destination.icon" />
            <strong>
              {{ destination.label }}
              @if (waiting()[destination.link]; as count) {
                <ui-chip tone="warn" i18n>{{ count }} waiting</ui-chip>
              }
            </strong>
            <span class="muted">{{ destination.description }}</span>
          </ng-template>
          @if (destination.isDownload) {
            <a class="card" download [href]="destination.link">
              <ng-container [ngTemplateOutlet]="face" />
            </a>
          } @else {
            <a class="card" [routerLink]="destination.link">
              <ng-container [ngTemplateOutlet]="face" />
            </a>
          }
        }
      </section>
    } @empty {
      @if (!heading()) {
        <p class="card muted" i18n>Your permissions include nothing on this page.</p>
      }
    }
  `,
  styles: `
    :host {
      display: grid;
      align-content: start;
      gap: 28px;
    }
    section {
      display: grid;
      grid-template-columns: repeat(auto-fill, minmax(min(290px, 100%), 1fr));
      gap: 12px;
    }
    h2 {
      grid-column: 1 / -1;
    }
    a {
      display: grid;
      grid-template: auto 1fr / auto 1fr;
      gap: 2px 14px;
      padding: 16px;
      color: inherit;
      text-decoration: none;
    }
    ui-chip {
      margin-inline-start: 4px;
    }
    a:hover {
      border-color: var(--accent);
    }
    ui-icon {
      --icon-size: 22px;
      grid-row: span 2;
      align-self: start;
      padding: 9px;
      border-radius: 10px;
    }
  `,
})
export class DestinationCards {
  readonly place = input.required<Place>();
  readonly heading = input<string>();

  private readonly navigation = inject(Navigation);

  protected readonly waiting = waitingCounts(() => this.place() === 'tools');

  protected readonly groups = computed(() => {
    const all = this.navigation
      .in(this.place())
      // The server gives no count for a tool that is switched off.
      .filter(({ link }) => this.waiting()[link] !== null)
      .map((destination) => ({ ...destination, group: this.heading() ?? destination.group }));
    return [...new Set(all.map(({ group }) => group))].map((name) => ({
      name,
      destinations: all.filter(({ group }) => group === name),
    }));
  });
}
