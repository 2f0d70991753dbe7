import { KOHA_FLAG_BITS } from '@carrel/patrons';
import type { Part } from '../../moving/move';

const RENAMED: Record<string, string | undefined> = {
  'acquisition.suggestions_manage': 'suggestions.suggestions_manage',
  'tools.edit_news': 'tools.edit_additional_contents',
  'cash_management.manage_cash_registers': 'parameters.manage_cash_registers',
};

/** Each that Carrel or a later Koha split off, with those that covered it before. */
const SPLIT_OFF = {
  'borrowers.list_borrowers': ['borrowers.edit_borrowers'],
  'updatecharges.manual_invoice': ['updatecharges.remaining_permissions'],
  'updatecharges.manual_credit': ['updatecharges.remaining_permissions'],
  'cash_management.view_registers': ['cash_management.cashup', 'cash_management.anonymous_refund'],
};

export const PERMISSIONS: Part = {
  step: 'Permissions',
  reads: ['userflags', 'permissions', 'user_permissions'],
  async bring(move) {
    const modules = new Map(Object.entries(KOHA_FLAG_BITS).map(([name, bit]) => [bit, name]));
    await move.each('userflags', 'bit', (row) => void modules.set(row.id, row.text('flag') ?? ''));
    const known = new Set<string>();
    await move.each('permissions', 'module_bit', (row) => {
      known.add(`${modules.get(row.id)}.${row.text('code')}`);
    });

    const held = new Map<number, Set<string>>();
    const grant = (id: number, name: string): unknown =>
      held.set(id, (held.get(id) ?? new Set<string>()).add(RENAMED[name] ?? name));
    await move.scan('borrowers', 'borrowernumber', (row) => {
      const flags = /^\d+$/.test(row.raw('flags') ?? '') ? BigInt(row.raw('flags') ?? 0) : 0n;
      if (flags === 0n) return;
      for (const [bit, name] of modules) if ((flags >> BigInt(bit)) & 1n) grant(row.id, name);
    });
    await move.each('user_permissions', 'borrowernumber code', (row) => {
      const [module, code] = [modules.get(row.int('module_bit') ?? -1), row.text('code')];
      if (!module || !code) return row.leftOut('code', 'It names no permission.');
      if (move.parent(row, 'borrowernumber', move.patrons) !== null)
        grant(row.id, `${module}.${code}`);
    });

    for (const [id, names] of held) {
      for (const [name, wider] of Object.entries(SPLIT_OFF))
        if (!known.has(name) && wider.some((each) => names.has(each))) names.add(name);
      for (const permission of names) move.add('patron_permission', { patron_id: id, permission });
    }
    move.tally(
      'staffWithPermissions',
      held.size,
      `patron WHERE id <> ${move.administrator?.id ?? 0} AND id IN (SELECT patron_id FROM patron_permission)`,
    );
  },
};
