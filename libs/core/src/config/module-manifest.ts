import type { Type } from '@nestjs/common';
import type { MigrationInterface } from 'typeorm';
import type { AuditModule } from '../audit/audit-log';
import type { KohaView } from '../database/koha-views';
import type { Preference } from '../preferences/preference';

/** All that a module brings. Classes are listed because a bundle has no files to search. */
export interface ModuleManifest {
  module: Type;
  entities: Type[];
  migrations: Type<MigrationInterface>[];
  views: KohaView[];
  preferences: Preference[];
  /** The parts of the log that it writes. Their switches need not be among `preferences`. */
  logs?: AuditModule[];
}

export function preferencesOf(manifests: ModuleManifest[]): Preference[] {
  const all = manifests.flatMap(({ preferences, logs = [] }) => [
    ...preferences,
    ...logs.flatMap((log) => log.switch ?? []),
  ]);
  return [...new Set(all)];
}
