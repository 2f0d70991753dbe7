const MODULES: Record<string, string | undefined> = {
  MEMBERS: 'PATRONS',
  SYSTEMPREFERENCE: 'PREFERENCES',
};

/** By Koha's module and action. */
const ACTIONS: Record<string, string | undefined> = {
  'CATALOGUING ADD': 'CREATE',
  'NEWS ADD': 'CREATE',
  'REPORTS ADD': 'CREATE',
  'MEMBERS CHANGE PASS': 'CHANGE_PASSWORD',
  'CIRCULATION ISSUE': 'CHECKOUT',
  'CIRCULATION RETURN': 'CHECKIN',
  'HOLDS CREATE': 'HOLD_PLACED',
  'HOLDS MODIFY': 'HOLD_CHANGED',
  'HOLDS FILL': 'HOLD_FILLED',
  'HOLDS CANCEL': 'HOLD_CANCELLED',
};

const PASSWORD_HASH = /\$2[aby]\$\d\d\$[./\w]{53}/g;
const SECRET_PREFERENCE = /pass|secret|key|token|credential/i;
const MAX_INFO_LENGTH = 60_000;

export interface KohaEntry {
  module: string;
  action: string;
  object: number | null;
  info: string;
}

export interface LogEntry {
  module: string;
  action: string;
  subjectType: string;
  subjectId: string | number;
  changes: Record<string, [null, string]>;
}

/** A value in an entry's details, which are JSON or Perl. */
function detail(info: string, name: string): string | undefined {
  return new RegExp(`['"]${name}['"]\\s*(?:=>|:)\\s*['"]?(-?[\\d.]+)`).exec(info)?.[1];
}

/** The item that an entry of CIRCULATION is about. */
export function itemIn(info: string): number {
  return Number(/^\d+$/.test(info) ? info : detail(info, 'itemnumber')) || 0;
}

/**
 * Files an entry under the subject that anonymising and erasing look for. Those on loans, requests and
 * money lose their details, which tie a patron to a title.
 */
export function entryOf({ module, action, object, info }: KohaEntry, loanId?: number): LogEntry {
  const about = (
    subjectType: string,
    subjectId: string | number | null,
    changes = {},
  ): LogEntry => ({
    module: MODULES[module] ?? module,
    action: ACTIONS[`${module} ${action}`] ?? action,
    subjectType,
    subjectId: subjectId ?? '',
    changes,
  });
  const text = info
    .slice(0, MAX_INFO_LENGTH)
    .replace(/\p{Cs}$/u, '')
    .replace(PASSWORD_HASH, '…');
  const details = text ? { info: [null, text] } : {};
  switch (module) {
    case 'CIRCULATION':
      return loanId ? about('loan', loanId) : about('item', itemIn(info) || null);
    case 'HOLDS':
      return about('hold', object);
    case 'RECALLS':
      return about('recall', object);
    case 'FINES': {
      const amount = detail(info, 'amount');
      const [lineId, changes] = [
        detail(info, 'accountlines_id'),
        amount ? { amount: [null, amount] } : {},
      ];
      return lineId ? about('account line', lineId, changes) : about('patron', object, changes);
    }
    case 'SYSTEMPREFERENCE': {
      const [name, ...value] = text.split(' | ');
      const shown = SECRET_PREFERENCE.test(name) ? '…' : value.join(' | ');
      return about('preference', name.slice(0, 120), { value: [null, shown] });
    }
    case 'CATALOGUING':
      return about(info.startsWith('item') ? 'item' : 'record', object, details);
    case 'MEMBERS':
    case 'AUTH':
    case 'APIKEYS':
      return about('patron', object, details);
    case 'BOOKINGS':
    case 'ILL':
    case 'SUGGESTION':
      return about('Koha object', object);
    default:
      return about('Koha object', object, details);
  }
}
