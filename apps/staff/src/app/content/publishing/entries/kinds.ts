import type { ContentKind } from './generated/entries';

export interface Kind {
  value: ContentKind;
  path: string;
  heading: string;
  description: string;
  newTitle: string;
  /** What becomes of an entry without a position. Pages have none. */
  order?: string;
}

export const KINDS: Record<ContentKind, Kind> = {
  NEWS: {
    value: 'NEWS',
    path: 'news',
    heading: $localize`News`,
    description: $localize`For the home pages of the public catalogue and the console, and for slips.`,
    newTitle: $localize`New news item`,
    order: $localize`0 is the top. The rest follow, newest first.`,
  },
  BLOCK: {
    value: 'BLOCK',
    path: 'customisations',
    heading: $localize`HTML customisations`,
    description: $localize`Your own text and links in set places of the public catalogue and the console.`,
    newTitle: $localize`New HTML customisation`,
    order: $localize`0 is the top. The rest follow, oldest first.`,
  },
  PAGE: {
    value: 'PAGE',
    path: 'pages',
    heading: $localize`Pages`,
    description: $localize`Pages of your own. Link to them from news or an HTML customisation.`,
    newTitle: $localize`New page`,
  },
};

export const DEFAULT_LANGUAGE = 'default';
