import { AdminModule } from '@carrel/admin';
import { CatalogModule } from '@carrel/catalog';
import { CirculationModule } from '@carrel/circulation';
import type { ModuleManifest } from '@carrel/core';
import { PatronsModule } from '@carrel/patrons';
import { Module } from '@nestjs/common';
import { Answers } from './answers/answers';
import { CLUBS_LOG } from './club-log';
import { Club } from './clubs/club.entity';
import { Clubs } from './clubs/clubs';
import { ClubsResolver } from './clubs/clubs.resolver';
import { ClubEnrolment } from './enrolments/club-enrolment.entity';
import { EnrolmentLists } from './enrolments/enrolment-lists';
import { Enrolments } from './enrolments/enrolments';
import { EnrolmentsResolver } from './enrolments/enrolments.resolver';
import {
  PublicClubResolver,
  ViewerEnrolmentsResolver,
} from './enrolments/viewer-enrolments.resolver';
import { ClubHoldRows } from './holds/club-hold-rows';
import { ClubHolds } from './holds/club-holds';
import { ClubHoldsResolver } from './holds/club-holds.resolver';
import { CLUB_VIEWS } from './koha-views';
import { ClubTables1797744610000 } from './migrations/club-tables';
import { ClubFields } from './templates/club-fields';
import { ClubField, ClubTemplate } from './templates/club-template.entity';
import { ClubTemplates } from './templates/club-templates';
import { ClubFieldsResolver, ClubTemplatesResolver } from './templates/club-templates.resolver';

@Module({
  imports: [AdminModule, CatalogModule, CirculationModule, PatronsModule],
  providers: [
    Answers,
    ClubFields,
    ClubFieldsResolver,
    ClubHoldRows,
    ClubHolds,
    ClubHoldsResolver,
    Clubs,
    ClubsResolver,
    ClubTemplates,
    ClubTemplatesResolver,
    EnrolmentLists,
    Enrolments,
    EnrolmentsResolver,
    PublicClubResolver,
    ViewerEnrolmentsResolver,
  ],
})
export class ClubsModule {}

export const CLUBS: ModuleManifest = {
  module: ClubsModule,
  entities: [Club, ClubEnrolment, ClubField, ClubTemplate],
  migrations: [ClubTables1797744610000],
  views: CLUB_VIEWS,
  preferences: [],
  logs: [CLUBS_LOG],
};
