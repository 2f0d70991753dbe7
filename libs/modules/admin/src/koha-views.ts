import { type KohaView, nullColumns } from '@carrel/core';
import { LOG_VIEW } from './log-view';

export const ADMIN_VIEWS: KohaView[] = [
  {
    name: 'branches',
    from: 'library',
    columns: {
      branchcode: 'code',
      branchname: 'name',
      branchaddress1: 'address',
      branchaddress2: 'address2',
      branchzip: 'postcode',
      branchcity: 'city',
      branchstate: 'state',
      branchcountry: 'country',
      branchphone: 'phone',
      branchemail: 'email',
      branchurl: 'url',
      branchnotes: 'notes',
      pickup_location: '1',
      public: '1',
      ...nullColumns(`branchaddress3 branchfax branchillemail branchreplyto branchreturnpath issuing
        branchip branchprinter opac_info geolocation marcorgcode opacuserjs opacusercss`),
    },
  },
  {
    name: 'authorised_value_categories',
    from: 'authorised_value_category',
    columns: {
      category_name: 'code',
      is_system: '0',
      is_integer_only: "code IN ('LOST', 'DAMAGED', 'WITHDRAWN', 'NOT_LOAN')",
    },
  },
  {
    name: 'authorised_values',
    from: 'authorised_value',
    columns: {
      id: 'id',
      category: 'category_code',
      authorised_value: 'value',
      lib: 'label',
      lib_opac: 'public_label',
      ...nullColumns('imageurl'),
    },
  },
  {
    name: 'systempreferences',
    from: 'preference',
    columns: { variable: 'name', value: 'value', ...nullColumns('options explanation type') },
  },
  LOG_VIEW,
];
