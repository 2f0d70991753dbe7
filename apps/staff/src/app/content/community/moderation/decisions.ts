import { inject, Injectable } from '@angular/core';
import { Api, type Crumb, Dialogs, type Outcome, Toasts, type Tone } from '@carrel/web';
import type { BulkAction } from '../bulk-actions';
import { TagsDecideDocument, TagsDeleteDocument, type TagState } from './generated/moderation';

export const TOOLS_CRUMBS: Crumb[] = [{ label: $localize`Tools`, link: '/tools' }];

export const TAG_STATES: Record<TagState, { label: string; tone: Tone }> = {
  PENDING: { label: $localize`Pending`, tone: 'warn' },
  APPROVED: { label: $localize`Approved`, tone: 'good' },
  REJECTED: { label: $localize`Rejected`, tone: 'bad' },
};

/** What moderators decide, and how they are told that it was done. */
@Injectable({ providedIn: 'root' })
export class Decisions {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);

  readonly onTags: BulkAction<{ state: TagState }>[] = [
    { label: $localize`Approve`, icon: 'check', ...this.tagsTo('APPROVED') },
    { label: $localize`Reject`, icon: 'block', ...this.tagsTo('REJECTED') },
    { label: $localize`Make pending`, icon: 'undo', ...this.tagsTo('PENDING') },
    {
      label: $localize`Delete`,
      icon: 'bin',
      run: (ids) =>
        this.dialogs.confirm({
          title:
            ids.length === 1 ? $localize`Delete this tag?` : $localize`Delete ${ids.length} tags?`,
          message: $localize`A deleted tag comes off every title for good, but patrons can use it again. To keep it out, reject it.`,
          action: $localize`Delete`,
          isDestructive: true,
          run: () => this.api.mutate(TagsDeleteDocument, { ids }),
        }),
    },
  ];

  async report(
    ids: string[],
    answer: Promise<Outcome & { count?: number | null }>,
  ): Promise<boolean> {
    const outcome = await answer;
    const count = outcome.count ?? 0;
    return this.toasts.report(
      outcome,
      count === ids.length
        ? $localize`${count} changed.`
        : $localize`${count} of ${ids.length} changed. The rest were so already, or have been edited or deleted meanwhile.`,
    );
  }

  private tagsTo(state: TagState): Pick<BulkAction<{ state: TagState }>, 'run' | 'when'> {
    return {
      when: (tag) => tag.state !== state,
      run: (ids) => this.report(ids, this.api.mutate(TagsDecideDocument, { ids, state })),
    };
  }
}
