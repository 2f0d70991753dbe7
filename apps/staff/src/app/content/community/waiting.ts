import { computed, type Signal } from '@angular/core';
import { query } from '@carrel/web';
import { ModerationCountsDocument } from './generated/waiting';

export const COMMENTS_LINK = '/community/comments';
export const TAGS_LINK = '/community/tags';
export const PROBLEMS_LINK = '/community/problems';
export const CONCERNS_LINK = '/concerns';
export const DISCHARGES_LINK = '/discharges';

/** How much waits in each moderation tool, by its link. A tool that is not on offer has no count. */
export function waitingCounts(
  isWanted: () => boolean = () => true,
): Signal<Partial<Record<string, number | null>>> {
  const answer = query(ModerationCountsDocument, () => (isWanted() ? {} : undefined));
  return computed(() => {
    const { comments, tags, problemReports } = answer.data()?.moderationCounts ?? {};
    return {
      [COMMENTS_LINK]: comments,
      [TAGS_LINK]: tags,
      [PROBLEMS_LINK]: problemReports,
      [CONCERNS_LINK]: answer.data()?.catalogConcernCount,
      [DISCHARGES_LINK]: answer.data()?.dischargeRequestCount,
    };
  });
}
