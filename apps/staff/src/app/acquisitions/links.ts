import type { Crumb } from '@carrel/web';

export const VIEW_ORDERS = 'acquisition.view_orders';
export const MANAGE_ORDERS = 'acquisition.order_manage';
export const RECEIVE_ORDERS = 'acquisition.order_receive';
export const MANAGE_VENDORS = 'acquisition.vendors_manage';

export const ACQUISITIONS_CRUMBS: Crumb[] = [
  { label: $localize`Acquisitions`, link: '/acquisitions' },
];
export const SERIALS_CRUMBS: Crumb[] = [{ label: $localize`Serials`, link: '/serials' }];

interface Identified {
  id: string;
}

export const basketLink = ({ id }: Identified): string => `/acquisitions/baskets/${id}`;
export const vendorLink = ({ id }: Identified): string => `/acquisitions/vendors/${id}`;
export const subscriptionLink = ({ id }: Identified): string => `/serials/${id}`;
export const recordLink = ({ id }: Identified): string => `/catalog/records/${id}`;
