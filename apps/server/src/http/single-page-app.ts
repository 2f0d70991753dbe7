import express, { type Request, type RequestHandler, type Response } from 'express';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../settings';

export type AppName = 'staff' | 'opac' | 'explorer';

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

/** The OPAC, with a page's title and sanitised text in place for a reader without script. */
export async function sendArticle(
  response: Response,
  { title, html }: { title: string; html: string },
): Promise<void> {
  const shell = await readFile(join(folderOf('opac'), 'index.html'), 'utf8');
  const heading = title.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  response.send(
    shell
      .replace(/<title>[^<]*/, () => `<title>${heading}`)
      .replace('<noscript>', () => `<noscript><h1>${heading}</h1>${html}`),
  );
}

export function sendPage(response: Response, app: AppName): void {
  response.set('Cache-Control', 'no-cache').sendFile('index.html', { root: folderOf(app) });
}

/** A browser that opens the graph's own address gets the explorer too. Other clients are told to POST. */
export const explorerPage: RequestHandler = (request, response, next) =>
  request.path.startsWith('/explorer') || request.headers.accept?.includes('text/html')
    ? sendPage(response, 'explorer')
    : next();
