import { DownloadFormats } from '@carrel/content';
import type { RequestContext } from '@carrel/core';
import type { MarcRecord } from '@carrel/marc';
import { Injectable } from '@nestjs/common';
import { CsvProfiles } from './csv-profiles';
import { Usage } from './usages';
import { mediaTypeOf } from './writing/csv-file';
import { MarcExports } from './writing/marc-exports';

type Records = AsyncIterable<{ marc: MarcRecord }[]>;

/** Puts the MARC profiles in the Download menus of carts and lists. */
@Injectable()
export class ProfileFormats {
  constructor(formats: DownloadFormats, profiles: CsvProfiles, marc: MarcExports) {
    formats.register(async (asking) =>
      (await profiles.usedFor(asking, Usage.RECORDS)).map((profile) => ({
        code: `csv-${profile.id}`,
        name: `CSV: ${profile.name}`,
        description: profile.description,
        extension: 'csv',
        mediaType: mediaTypeOf(profile),
        isStaffOnly: profile.isStaffOnly,
        write: (records: Records, ctx: RequestContext, audience?: string) =>
          marc.file(ctx, profile, records, { isPublic: audience !== 'staff' }),
      })),
    );
  }
}
