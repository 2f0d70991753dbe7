import type { IconName } from '@carrel/web';

/** The side bar, the Tools page, the Administration page, or the home page's quick actions. */
export type Place = 'main' | 'tools' | 'admin' | 'quick';

export interface Destination {
  places: Place[];
  label: string;
  icon: IconName;
  link: string;
  /** The link is a file on the server, not a page of the console. */
  isDownload?: boolean;
  /** It is shown to those who hold any of these. */
  permissions?: string[];
  /** It is shown while this preference, or any of these, is on. */
  workflow?: string | string[];
  /** It is shown to those who may go to something in that place. */
  leadsTo?: Place;
  group?: string;
  description?: string;
}
