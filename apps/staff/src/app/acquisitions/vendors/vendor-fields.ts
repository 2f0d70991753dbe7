import type { Field } from '@carrel/web';

export const VENDOR_FIELDS: Field[] = [
  { name: 'name', label: $localize`Name`, isRequired: true, isWide: true },
  { name: 'address', label: $localize`Address`, kind: 'note' },
  { name: 'phone', label: $localize`Phone` },
  { name: 'url', label: $localize`Web address` },
  { name: 'accountNumber', label: $localize`Our customer number` },
  {
    name: 'deliveryDays',
    label: $localize`Days to deliver`,
    kind: 'number',
    isRequired: true,
    hint: $localize`After that, an order is late.`,
  },
  { name: 'note', label: $localize`Note`, kind: 'note' },
];

export const CONTACT_FIELDS: Field[] = [
  { name: 'name', label: $localize`Name`, isRequired: true },
  { name: 'position', label: $localize`Position` },
  { name: 'email', label: $localize`E-mail`, kind: 'email' },
  { name: 'phone', label: $localize`Phone` },
  { name: 'takesOrders', label: $localize`Takes orders`, kind: 'switch' },
  { name: 'takesOrderClaims', label: $localize`Takes claims for late orders`, kind: 'switch' },
  { name: 'takesIssueClaims', label: $localize`Takes claims for late issues`, kind: 'switch' },
  {
    name: 'isPrimary',
    label: $localize`Primary contact`,
    kind: 'switch',
    hint: $localize`Chosen when several take the same mail.`,
  },
  { name: 'note', label: $localize`Note`, kind: 'note' },
];
