import { type KohaView, nullColumns } from '@carrel/core';
import { ITEM_VIEWS } from './items/item-views';
import { RECORD_VIEWS } from './records/record-views';

export const CATALOG_VIEWS: KohaView[] = [
  ...RECORD_VIEWS,
  ...ITEM_VIEWS,
  {
    name: 'itemtypes',
    from: 'item_type',
    columns: {
      itemtype: 'code',
      description: 'name',
      defaultreplacecost: 'default_price',
      notforloan: 'is_not_for_loan',
      hideinopac: '0',
      automatic_checkin: '0',
      bookable: '0',
      checkprevcheckout: "'inherit'",
      ...nullColumns(`parent_type rentalcharge rentalcharge_daily rentalcharge_daily_calendar
        rentalcharge_hourly rentalcharge_hourly_calendar processfee imageurl summary checkinmsg
        checkinmsgtype sip_media_type searchcategory`),
    },
  },
];
