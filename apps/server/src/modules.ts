import { ADMIN } from '@carrel/admin';
import { CALENDAR } from '@carrel/calendar';
import { CASH } from '@carrel/cash';
import { CATALOG } from '@carrel/catalog';
import { CIRCULATION } from '@carrel/circulation';
import type { ModuleManifest } from '@carrel/core';
import { PATRONS } from '@carrel/patrons';

/** Every module, in the order of the rows in docs/architecture.md. */
export const MODULES: ModuleManifest[] = [ADMIN, PATRONS, CATALOG, CALENDAR, CASH, CIRCULATION];
