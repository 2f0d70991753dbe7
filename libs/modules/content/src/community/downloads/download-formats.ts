import type { Title } from '@carrel/catalog';
import type { RequestContext } from '@carrel/core';
import type { MarcRecord } from '@carrel/marc';
import { Injectable } from '@nestjs/common';
import { Field, ObjectType } from '@nestjs/graphql';
import type { Audience } from '../lists/title-selections';
import { bibtexOf } from './bibtex';
import { citationOf } from './citation';
import { iso2709Of } from './iso2709';
import { risOf } from './ris';

export interface DownloadedRecord {
  title: Title;
  /** With its items in 952. For the public, what is meant for staff is already taken out. */
  marc: MarcRecord;
}

@ObjectType({ description: 'A kind of file in which a cart or a list can be downloaded.' })
export class DownloadFormat {
  @Field({ description: 'The `format` parameter of the download route.' })
  code!: string;

  @Field({ description: 'Its name in a menu.' })
  name!: string;

  @Field(() => String, {
    nullable: true,
    description: 'What it holds, where the name leaves doubt.',
  })
  description?: string | null;

  extension!: string;
  mediaType!: string;
  isStaffOnly?: boolean;
  /** Gives the file, piece by piece, from chunks of records. */
  write!: (
    chunks: AsyncIterable<DownloadedRecord[]>,
    ctx: RequestContext,
    audience?: Audience,
  ) => AsyncIterable<Buffer | string>;
}

export type DownloadFormatSource = (ctx: RequestContext) => Promise<DownloadFormat[]>;

function oneByOne(pieceOf: (record: DownloadedRecord) => Buffer | string): DownloadFormat['write'] {
  return async function* (chunks) {
    for await (const chunk of chunks) yield* chunk.map(pieceOf);
  };
}

const STANDARD_FORMATS: DownloadFormat[] = [
  {
    code: 'iso2709',
    name: 'MARC (ISO 2709)',
    extension: 'mrc',
    mediaType: 'application/marc',
    write: oneByOne(iso2709Of),
  },
  {
    code: 'ris',
    name: 'RIS',
    extension: 'ris',
    mediaType: 'application/x-research-info-systems; charset=utf-8',
    write: oneByOne((record) => risOf(citationOf(record))),
  },
  {
    code: 'bibtex',
    name: 'BibTeX',
    extension: 'bib',
    mediaType: 'application/x-bibtex; charset=utf-8',
    write: oneByOne((record) => bibtexOf(citationOf(record))),
  },
];

/** The port through which later modules add formats to the Download menus of carts and lists. */
@Injectable()
export class DownloadFormats {
  private readonly sources: DownloadFormatSource[] = [async () => STANDARD_FORMATS];

  /** The source is asked at each request, so its formats can be rows that staff edit. */
  register(source: DownloadFormatSource): void {
    this.sources.push(source);
  }

  async offeredTo(ctx: RequestContext, audience: Audience): Promise<DownloadFormat[]> {
    const formats = await Promise.all(this.sources.map((source) => source(ctx)));
    return formats.flat().filter(({ isStaffOnly }) => audience === 'staff' || !isStaffOnly);
  }
}
