import { AdminModule } from '@carrel/admin';
import { CashModule } from '@carrel/cash';
import { CatalogModule } from '@carrel/catalog';
import type { ModuleManifest } from '@carrel/core';
import { NoticeSendingModule, NoticeWritingModule } from '@carrel/notices';
import { PatronsModule } from '@carrel/patrons';
import { CsvProfilesModule, SqlReportsModule } from '@carrel/reports';
import { Module } from '@nestjs/common';
import { KohaMoves } from './console/koha-moves';
import { KohaMovesResolver } from './console/koha-moves.resolver';
import { MoveTables1798100000000 } from './migrations/move-tables';
import { KohaImport, MOVE_LOG } from './moving/koha-import';
import { Services } from './moving/services';
import { KohaMove } from './report/koha-move.entity';
import { KohaMoveProblem } from './report/move-report';
import { MoveReports } from './report/move-reports';

@Module({
  imports: [
    AdminModule,
    CashModule,
    CatalogModule,
    CsvProfilesModule,
    NoticeSendingModule,
    NoticeWritingModule,
    PatronsModule,
    SqlReportsModule,
  ],
  providers: [KohaImport, KohaMoves, KohaMovesResolver, MoveReports, Services],
})
class KohaImportModule {}

export const KOHA_IMPORT: ModuleManifest = {
  module: KohaImportModule,
  entities: [KohaMove, KohaMoveProblem],
  migrations: [MoveTables1798100000000],
  views: [],
  preferences: [],
  logs: [MOVE_LOG],
};
