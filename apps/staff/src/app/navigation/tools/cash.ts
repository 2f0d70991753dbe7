import type { Destination } from '../destination';

const group = $localize`Cash`;

export const CASH_TOOLS: Destination[] = [
  {
    places: ['tools'],
    group,
    label: $localize`Point of sale`,
    description: $localize`Sell listed items to anyone.`,
    icon: 'pointOfSale',
    link: '/cash/sale',
    permissions: ['cash_management.takepayment'],
  },
  {
    places: ['tools'],
    group,
    label: $localize`Cash summary`,
    description: $localize`See what each register holds and has taken, and cash up.`,
    icon: 'payments',
    link: '/cash',
    kohaNames: [
      'Cash summary for library',
      'Transaction history for register',
      'Cashup',
      'Cash management',
    ],
    permissions: ['cash_management.view_registers'],
  },
];
