import { OPAC_MAINTENANCE, type Preference, Preferences, RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { type Audience, ContentKind, locationsFor } from '../entries/locations';
import { sanitiseContent } from '../html/sanitise';
import { CUSTOM_CODE, STAFF_BLOCK_PREFERENCES } from '../preferences';
import { LIBRARY_INFO, Published } from './published';
import type { ContentBlock, Customisation, LanguageArgs } from './published-types';

const DURING_MAINTENANCE = ['OpacMaintenanceNotice', 'opacheader', 'opaccredits'];
const FOR_PATRONS = ['OpacMySummaryNote'];

/** All that a library has added to an app, so that the app asks once. */
@Injectable()
export class Customisations {
  constructor(
    private readonly published: Published,
    private readonly preferences: Preferences,
  ) {}

  async ofOpac(ctx: RequestContext, args: LanguageArgs): Promise<Customisation> {
    const isClosed = !ctx.may('catalogue') && (await this.preferences.get(ctx, OPAC_MAINTENANCE));
    const locations = isClosed
      ? DURING_MAINTENANCE
      : locationsFor('opac', ContentKind.BLOCK).filter(
          (location) => location !== LIBRARY_INFO && (ctx.actor || !FOR_PATRONS.includes(location)),
        );
    const blocks = await this.published.blocks(ctx, 'opac', locations, args);
    return { blocks, ...(await this.codeOf(ctx, 'opac')) };
  }

  async ofConsole(ctx: RequestContext, args: LanguageArgs): Promise<Customisation> {
    const locations = locationsFor('staff', ContentKind.BLOCK);
    const blocks: ContentBlock[] = await this.published.blocks(ctx, 'staff', locations, args);
    for (const preference of STAFF_BLOCK_PREFERENCES) {
      const html = sanitiseContent(await this.preferences.get(ctx, preference));
      if (html) blocks.push({ location: preference.name, html, libraryCode: null, language: null });
    }
    return { blocks, ...(await this.codeOf(ctx, 'staff')) };
  }

  private async codeOf(
    ctx: RequestContext,
    audience: Audience,
  ): Promise<Omit<Customisation, 'blocks'>> {
    const { script, styles } = CUSTOM_CODE[audience];
    const text = (preference: Preference): Promise<string> =>
      this.preferences.text(ctx, preference);
    return {
      scripts: (await text(script)) ? ['/custom/jquery.js', `/custom/${audience}.js`] : [],
      stylesheet: (await text(styles)) ? `/custom/${audience}.css` : null,
    };
  }
}
