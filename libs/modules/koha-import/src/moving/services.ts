import { SiteService } from '@carrel/admin';
import { CashUps } from '@carrel/cash';
import { RecordStore } from '@carrel/catalog';
import { Nightly, Preferences } from '@carrel/core';
import { NoticePreviews, OverduePlanner } from '@carrel/notices';
import { FirstAdministrator } from '@carrel/patrons';
import { CsvProfiles, ReportRunner } from '@carrel/reports';
import { Injectable } from '@nestjs/common';

/** What the parts of a move ask of the modules whose tables they fill. */
@Injectable()
export class Services {
  constructor(
    readonly site: SiteService,
    readonly preferences: Preferences,
    readonly administrator: FirstAdministrator,
    readonly records: RecordStore,
    readonly cashUps: CashUps,
    readonly previews: NoticePreviews,
    readonly overdues: OverduePlanner,
    readonly reports: ReportRunner,
    readonly profiles: CsvProfiles,
    readonly nightly: Nightly,
  ) {}
}
