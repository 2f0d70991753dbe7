import type { HoldFilter, HoldSortField, HoldState } from './generated/holds';

export const ACTIVE_STATES: HoldState[] = ['QUEUED', 'IN_TRANSIT', 'WAITING'];

export interface HoldView {
  label: string;
  description: string;
  empty: string;
  sortBy: HoldSortField;
  /** The ids of the columns that would say nothing here. */
  without: string[];
  filter(here: string): HoldFilter;
}

/** The lists under Holds, by their paths. Holds to pull has a page of its own. */
export const HOLD_VIEWS: Record<string, HoldView> = {
  waiting: {
    label: $localize`Waiting`,
    description: $localize`On this library's hold shelf, ready to be picked up.`,
    empty: $localize`No hold is waiting here.`,
    sortBy: 'PICKUP_BY',
    without: ['state', 'library', 'expiresOn'],
    filter: (here) => ({ state: { eq: 'WAITING' }, pickupLibraryCode: { eq: here } }),
  },
  transit: {
    label: $localize`In transit`,
    description: $localize`On their way to this library. Check each in when it arrives.`,
    empty: $localize`No hold is on its way here.`,
    sortBy: 'PLACED_AT',
    without: ['state', 'library', 'pickupBy'],
    filter: (here) => ({ state: { eq: 'IN_TRANSIT' }, pickupLibraryCode: { eq: here } }),
  },
  clear: {
    label: $localize`To take off the shelf`,
    description: $localize`Expired or cancelled. Take each item off the hold shelf and check it in.`,
    empty: $localize`There is nothing to take off the hold shelf.`,
    sortBy: 'PLACED_AT',
    without: ['library', 'expiresOn'],
    filter: (here) => ({ needsClearing: true, pickupLibraryCode: { eq: here } }),
  },
  all: {
    label: $localize`Whole queue`,
    description: $localize`Every open hold, at all libraries.`,
    empty: $localize`There are no holds.`,
    sortBy: 'PLACED_AT',
    without: [],
    filter: () => ({ state: { in: ACTIVE_STATES } }),
  },
};
