import type { Permission, RequestContext } from '@carrel/core';
import type { TitleList } from './title-list.entity';

export const MOST_LISTS = 200;
export const MOST_ON_A_LIST = 5000;
export const MOST_IN_A_CART = 500;

export const isStaff = (ctx: RequestContext): boolean => ctx.may('catalogue');

export const owns = (ctx: RequestContext, { patronId }: TitleList): boolean =>
  patronId === ctx.actor?.id;

export const mayRead = (ctx: RequestContext, list: TitleList): boolean =>
  list.isPublic || owns(ctx, list);

const ownerOr =
  (permission: Permission) =>
  (ctx: RequestContext, list: TitleList): boolean =>
    owns(ctx, list) || (list.isPublic && isStaff(ctx) && ctx.may(permission));

export const mayChange = ownerOr('lists.edit_public_lists');
export const mayDelete = ownerOr('lists.delete_public_lists');
