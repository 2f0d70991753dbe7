import type { RowOf, Tone } from '@carrel/web';
import type { ArticleRequestsQuery } from './generated/requests';

export type ArticleRow = RowOf<ArticleRequestsQuery>;

export const ARTICLE_STATES: Record<ArticleRow['state'], { label: string; tone: Tone }> = {
  REQUESTED: { label: $localize`Requested`, tone: 'warn' },
  PENDING: { label: $localize`Pending`, tone: 'neutral' },
  PROCESSING: { label: $localize`Processing`, tone: 'info' },
  COMPLETED: { label: $localize`Completed`, tone: 'good' },
  CANCELLED: { label: $localize`Cancelled`, tone: 'neutral' },
};

export const FORMATS: Record<ArticleRow['format'], string> = {
  PHOTOCOPY: $localize`Photocopy`,
  SCAN: $localize`Scan`,
};

export const CITATION = {
  articleTitle: $localize`Title of the article`,
  author: $localize`Author`,
  volume: $localize`Volume`,
  issue: $localize`Issue`,
  issueDate: $localize`Date`,
  pages: $localize`Pages`,
  chapters: $localize`Chapters`,
};

/** Where in the record's items the article is. */
export function placeOf({
  volume,
  issue,
  issueDate,
  chapters,
  pages,
  wantsContents,
  item,
}: ArticleRow): string {
  return [
    volume && $localize`vol. ${volume}`,
    issue && $localize`no. ${issue}`,
    issueDate,
    chapters && $localize`ch. ${chapters}`,
    pages && $localize`p. ${pages}`,
    wantsContents && $localize`table of contents`,
    item && $localize`item ${item.barcode}`,
  ]
    .filter(Boolean)
    .join(', ');
}
