import { type KohaView, nullColumns, sqlCase } from '@carrel/core';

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
        branchip branchprinter opac_info geolocation marcorgcode`),
    },
  },
  {
    name: 'authorised_value_categories',
    from: 'authorised_value_category',
    columns: { category_name: 'code', is_system: '0' },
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
  {
    name: 'action_logs',
    from: 'audit_entry',
    columns: {
      action_id: 'id',
      timestamp: 'created_at',
      user: 'COALESCE(actor_id, 0)',
      module: `CASE module WHEN 'PATRONS' THEN 'MEMBERS' WHEN 'PERMISSIONS' THEN 'MEMBERS'
        WHEN 'PREFERENCES' THEN 'SYSTEMPREFERENCE' ELSE module END`,
      action: 'action',
      object: 'subject_id',
      info: 'changes',
      interface: sqlCase('channel', {
        WEB: 'intranet',
        OPAC: 'opac',
        COMMAND: 'commandline',
        SYSTEM: 'cron',
      }),
      ...nullColumns('script trace'),
    },
  },
];
