import { inject, Injectable } from '@angular/core';
import { Session } from '@carrel/web';
import { ADMINISTRATION } from './administration';
import type { Destination, Place } from './destination';
import { INNER_PAGES } from './inner-pages';
import { matching } from './matching';
import { TOOLS } from './tools';

const PATRONS = $localize`Patrons`;
const CATALOGUE = $localize`Catalogue`;

/** Everywhere that staff can go, in the order shown. */
const DESTINATIONS: Destination[] = [
  { places: ['main'], label: $localize`Home`, icon: 'home', link: '/' },
  {
    places: ['main'],
    label: $localize`Circulation`,
    icon: 'barcode',
    link: '/circulation',
    permissions: ['circulate.circulate_remaining_permissions'],
  },
  {
    places: ['main'],
    label: PATRONS,
    icon: 'group',
    link: '/patrons',
    permissions: ['borrowers.list_borrowers'],
  },
  { places: ['main'], label: CATALOGUE, icon: 'menuBook', link: '/catalog' },
  {
    places: ['main'],
    label: $localize`Acquisitions`,
    icon: 'shoppingBasket',
    link: '/acquisitions',
    permissions: ['acquisition.view_orders'],
    workflow: 'UseAcquisitions',
  },
  {
    places: ['main'],
    label: $localize`Serials`,
    icon: 'article',
    link: '/serials',
    permissions: ['serials.view_subscriptions'],
    workflow: 'UseSerials',
  },
  {
    places: ['main'],
    label: $localize`Reports`,
    icon: 'table',
    link: '/reports',
    permissions: ['reports.execute_reports'],
  },
  { places: ['main'], label: $localize`Tools`, icon: 'handyman', link: '/tools', leadsTo: 'tools' },
  {
    places: ['quick'],
    label: $localize`New patron`,
    description: $localize`Register someone at the desk.`,
    icon: 'personAdd',
    link: '/patrons/new',
    permissions: ['borrowers.edit_borrowers'],
  },
  ...TOOLS,
  {
    places: ['main'],
    label: $localize`Administration`,
    icon: 'settings',
    link: '/admin',
    leadsTo: 'admin',
  },
  ...ADMINISTRATION,
  ...INNER_PAGES,
];

@Injectable({ providedIn: 'root' })
export class Navigation {
  private readonly session = inject(Session);

  /** The destinations in a place to which the viewer may go. */
  in(place: Place): Destination[] {
    return DESTINATIONS.filter((it) => it.places.includes(place) && this.isOpen(it));
  }

  /** The destinations that the text names and to which the viewer may go, the best first. */
  find(text: string): Destination[] {
    return matching(DESTINATIONS, text).filter((it) => this.isOpen(it));
  }

  offers(link: string): boolean {
    return DESTINATIONS.some((it) => it.link === link && this.isOpen(it));
  }

  private isOpen({ permissions, alsoNeeds, workflow, leadsTo }: Destination): boolean {
    return (
      this.session.uses(workflow) &&
      (permissions?.some((name) => this.session.may(name)) ?? true) &&
      this.session.may(alsoNeeds) &&
      (!leadsTo || this.in(leadsTo).length > 0)
    );
  }
}
