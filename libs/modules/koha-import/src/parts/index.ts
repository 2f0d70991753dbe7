import type { Part } from '../moving/move';
import { ACCOUNTS } from './accounts/accounts';
import { CASH_UPS, REGISTERS } from './accounts/registers';
import { ORDERS } from './acquisitions/orders';
import { SERIALS } from './acquisitions/serials';
import { SUGGESTIONS } from './acquisitions/suggestions';
import { ACQUISITION_SWITCHES } from './acquisitions/switches';
import { CARDS } from './cards/cards';
import { ITEMS } from './catalog/items';
import { RECORDS } from './catalog/records';
import { CALENDARS } from './circulation/calendars';
import { HOLDS } from './circulation/holds';
import { LOANS } from './circulation/loans';
import { MOVEMENTS } from './circulation/movements';
import { REQUEST_RULES, REQUESTS } from './circulation/requests';
import { RULES } from './circulation/rules';
import { COMMUNITY } from './content/community';
import { CONCERNS } from './content/concerns';
import { PUBLISHING } from './content/publishing';
import { MESSAGES } from './notices/messages';
import { QUIET_NIGHT } from './notices/quiet-night';
import { TEMPLATES } from './notices/templates';
import { TRIGGER_LETTERS, TRIGGERS } from './notices/triggers';
import { CLUBS } from './patrons/clubs';
import { PATRON_DETAILS } from './patrons/details';
import { DISCHARGES } from './patrons/discharges';
import { PATRONS } from './patrons/patrons';
import { PERMISSIONS } from './patrons/permissions';
import { LOG } from './reports/log';
import { REPORTS } from './reports/reports';
import { FIRST_RUN_GIVES_WAY, OPENING } from './settings/first-run';
import { PREFERENCES, READ_PREFERENCES } from './settings/preferences';
import { SETTINGS } from './settings/settings';
import { ZERO_IDS } from './settings/zero-ids';

/** In this order, each finds what it refers to. Rows that a running server reads are locked last. */
export const PARTS: Part[] = [
  READ_PREFERENCES,
  ZERO_IDS,
  FIRST_RUN_GIVES_WAY,
  SETTINGS,
  PATRONS,
  PATRON_DETAILS,
  PERMISSIONS,
  DISCHARGES,
  CLUBS,
  RECORDS,
  ITEMS,
  CALENDARS,
  RULES,
  LOANS,
  HOLDS,
  REQUESTS,
  MOVEMENTS,
  REGISTERS,
  ACCOUNTS,
  ORDERS,
  SUGGESTIONS,
  SERIALS,
  CARDS,
  PUBLISHING,
  COMMUNITY,
  CONCERNS,
  TRIGGERS,
  MESSAGES,
  LOG,
  PREFERENCES,
  REQUEST_RULES,
  ACQUISITION_SWITCHES,
  CASH_UPS,
  TEMPLATES,
  TRIGGER_LETTERS,
  REPORTS,
  QUIET_NIGHT,
  OPENING,
];
