import { ChangeDetectionStrategy, Component, computed } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Chip, Icon, type IconName } from '@carrel/web';
import {
  COMMENTS_LINK,
  CONCERNS_LINK,
  DISCHARGES_LINK,
  PROBLEMS_LINK,
  TAGS_LINK,
  waitingCounts,
} from './waiting';

const TOOLS: { link: string; label: string; icon: IconName }[] = [
  { link: COMMENTS_LINK, label: $localize`Comments to moderate`, icon: 'chat' },
  { link: TAGS_LINK, label: $localize`Tags to moderate`, icon: 'sell' },
  { link: PROBLEMS_LINK, label: $localize`New problem reports`, icon: 'flag' },
  { link: CONCERNS_LINK, label: $localize`Open catalogue concerns`, icon: 'menuBook' },
  { link: DISCHARGES_LINK, label: $localize`Requests for a discharge`, icon: 'description' },
];

/** On the home page: what patrons have sent that waits for the viewer. */
@Component({
  selector: 'staff-waiting-work',
  imports: [Chip, Icon, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (waiting().length > 0) {
      <div class="row">
        @for (tool of waiting(); track tool.link) {
          <a class="card row" [routerLink]="tool.link">
            <ui-icon class="muted" [name]="tool.icon" />
            {{ tool.label }}
            <ui-chip tone="warn">{{ tool.count }}</ui-chip>
          </a>
        }
      </div>
    }
  `,
  styles: `
    div {
      --gap: 12px;
      margin-bottom: 28px;
    }
    a {
      padding: 10px 14px;
      color: inherit;
      text-decoration: none;
    }
    a:hover {
      border-color: var(--accent);
    }
  `,
})
export class WaitingWork {
  private readonly counts = waitingCounts();

  protected readonly waiting = computed(() =>
    TOOLS.map((tool) => ({ ...tool, count: this.counts()[tool.link] })).filter(
      ({ count }) => count,
    ),
  );
}
