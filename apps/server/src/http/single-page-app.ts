import express, { type Request, type RequestHandler, type Response } from 'express';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../settings';

export type AppName = 'staff' | 'opac';

const HAS_HASH_IN_NAME = /-[\w-]{8}\.\w+$/;

const folderOf = (app: AppName): string => join(PACKAGE_ROOT, 'dist', app, 'browser');

/** An app's scripts, styles and fonts. */
export function appFiles(app: AppName): RequestHandler {
  return express.static(folderOf(app), {
    index: false,
    setHeaders: (response, path) => {
      if (HAS_HASH_IN_NAME.test(path))
        response.setHeader('Cache-Control', 'public, max-age=31536000, immutable');
    },
  });
}

/** A missing script must be a 404, not the page again. */
export function asksForPage({ method, path }: Request): boolean {
  return ['GET', 'HEAD'].includes(method) && !/\.\w+$/.test(path);
}

export function sendPage(response: Response, app: AppName): void {
  response.set('Cache-Control', 'no-cache').sendFile('index.html', { root: folderOf(app) });
}
