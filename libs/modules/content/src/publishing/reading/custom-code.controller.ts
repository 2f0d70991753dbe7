import { AlwaysPublic, Ctx, Preferences, RequestContext, Staff } from '@carrel/core';
import { Controller, Get, Header, Res } from '@nestjs/common';
import type { Response } from 'express';
import { CUSTOM_CODE } from '../preferences';

const Script = (): MethodDecorator => Header('Content-Type', 'text/javascript; charset=utf-8');
const Styles = (): MethodDecorator => Header('Content-Type', 'text/css; charset=utf-8');

/** A library's own script and styles, as files, so that no page need allow inline script. */
@Controller('custom')
export class CustomCodeController {
  constructor(private readonly preferences: Preferences) {}

  @Get('jquery.js')
  @AlwaysPublic()
  jquery(@Res() response: Response): void {
    response
      .set('Cache-Control', 'public, max-age=86400')
      .sendFile(require.resolve('jquery/dist/jquery.min.js'), { dotfiles: 'allow' });
  }

  @Get('opac.js')
  @AlwaysPublic()
  @Script()
  opacScript(@Ctx() ctx: RequestContext): Promise<string> {
    return this.preferences.get(ctx, CUSTOM_CODE.opac.script);
  }

  @Get('opac.css')
  @AlwaysPublic()
  @Styles()
  opacStyles(@Ctx() ctx: RequestContext): Promise<string> {
    return this.preferences.get(ctx, CUSTOM_CODE.opac.styles);
  }

  @Get('staff.js')
  @Staff()
  @Script()
  staffScript(@Ctx() ctx: RequestContext): Promise<string> {
    return this.preferences.get(ctx, CUSTOM_CODE.staff.script);
  }

  @Get('staff.css')
  @Staff()
  @Styles()
  staffStyles(@Ctx() ctx: RequestContext): Promise<string> {
    return this.preferences.get(ctx, CUSTOM_CODE.staff.styles);
  }
}
