import type { Type } from '@nestjs/common';
import type { MigrationInterface } from 'typeorm';
import type { KohaView } from '../database/koha-views';
import type { Preference } from '../preferences/preference';

/** All that a module brings. Classes are listed because a bundle has no files to search. */
export interface ModuleManifest {
  module: Type;
  entities: Type[];
  migrations: Type<MigrationInterface>[];
  views: KohaView[];
  preferences: Preference[];
}
