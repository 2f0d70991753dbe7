import { type KohaView, PERMISSIONS, sqlCase, sqlRows } from '@carrel/core';
import { isKohaModule, KOHA_FLAG_BITS } from './koha-flags';

const KNOWN = Object.entries(PERMISSIONS)
  .map(([name, { description }]) => ({ parts: name.split('.'), description }))
  .filter(({ parts }) => isKohaModule(parts[0]))
  .map(({ parts: [module, code = null], description }) => ({
    place: KOHA_FLAG_BITS[module],
    module,
    code,
    description,
  }));

export const PERMISSION_VIEWS: KohaView[] = [
  {
    name: 'user_permissions',
    from: 'patron_permission',
    where: "permission LIKE '%.%'",
    columns: {
      borrowernumber: 'patron_id',
      module_bit: sqlCase("SUBSTRING_INDEX(permission, '.', 1)", KOHA_FLAG_BITS),
      code: "SUBSTRING_INDEX(permission, '.', -1)",
    },
  },
  {
    name: 'userflags',
    from: `${sqlRows(KNOWN.filter(({ code }) => !code))} AS known`,
    columns: { bit: 'place', flag: 'module', flagdesc: 'description', defaulton: '0' },
  },
  {
    name: 'permissions',
    from: `${sqlRows(KNOWN.filter(({ code }) => code))} AS known`,
    columns: { module_bit: 'place', code: 'code', description: 'description' },
  },
];
