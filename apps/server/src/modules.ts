import { ADMIN } from '@carrel/admin';
import { CALENDAR } from '@carrel/calendar';
import { CATALOG } from '@carrel/catalog';
import type { ModuleManifest } from '@carrel/core';
import { PATRONS } from '@carrel/patrons';

/** Every module, in the order of the rows in docs/architecture.md. */
export const MODULES: ModuleManifest[] = [ADMIN, PATRONS, CATALOG, CALENDAR];
