import type { RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Field, ObjectType } from '@nestjs/graphql';
import { Parser } from 'htmlparser2';
import { Published } from '../publishing/reading/published';
import type { LanguageArgs } from '../publishing/reading/published-types';

@ObjectType({ description: 'What the library has written for the form of a concern.' })
export class CatalogConcernForm {
  @Field({ description: 'CatalogConcernHelp, as sanitised HTML. Empty if there is none.' })
  help!: string;

  @Field({ description: 'CatalogConcernTemplate: the plain text with which a message starts.' })
  template!: string;
}

/** The template is meant to be plain text, but the visual editor leaves tags in it. */
function plainTextOf(html: string): string {
  let text = '';
  new Parser({
    ontext: (words) => (text += words),
    onclosetag: (tag) => (text += /^(br|p|div|li|h[1-6])$/.test(tag) ? '\n' : ''),
  }).end(html.replace(/(<br ?\/?>|<\/p>)\n/g, '$1'));
  return text.trim();
}

/** Both sites show the same two blocks, which Koha files under the public catalogue. */
@Injectable()
export class ConcernForms {
  constructor(private readonly published: Published) {}

  async of(ctx: RequestContext, languages: LanguageArgs): Promise<CatalogConcernForm> {
    const htmlAt = async (location: string): Promise<string> =>
      (await this.published.blocks(ctx, 'opac', [location], languages))
        .map(({ html }) => html)
        .join('\n');
    return {
      help: await htmlAt('CatalogConcernHelp'),
      template: plainTextOf(await htmlAt('CatalogConcernTemplate')),
    };
  }
}
