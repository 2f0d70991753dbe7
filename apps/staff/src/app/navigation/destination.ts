import type { IconName } from '@carrel/web';

/**
 * The side bar, the Tools page, the Administration page, the home page's quick actions, or the
 * search box alone. That box also finds what is in any other place.
 */
export type Place = 'main' | 'tools' | 'admin' | 'quick' | 'search';

export interface Destination {
  places: Place[];
  label: string;
  icon: IconName;
  link: string;
  /** What Koha calls it, where that differs. The search box finds it by these too. */
  kohaNames?: string[];
  /** The link is a file on the server, not a page of the console. */
  isDownload?: boolean;
  /** It is shown to those who hold any of these. */
  permissions?: string[];
  /** A permission that it takes as well. */
  alsoNeeds?: string;
  /** It is shown while this preference, or any of these, is on. */
  workflow?: string | string[];
  /** It is shown to those who may go to something in that place. */
  leadsTo?: Place;
  group?: string;
  description?: string;
}
