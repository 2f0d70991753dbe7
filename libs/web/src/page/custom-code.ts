import { afterNextRender, type Injector } from '@angular/core';
import { NavigationEnd, Router } from '@angular/router';

interface CustomCode {
  scripts: readonly string[];
  stylesheet: string | null;
}

const added = new Set<string>();
const isDisabled = location.search.includes('DISABLE_SYSPREF_');

/**
 * Adds a library's own script and styles, each once, after the page is drawn. The script runs once,
 * and hears of each later page through the event "carrel:page". As in Koha, an address with
 * ?DISABLE_SYSPREF_… leaves them out, so that one that breaks the console can be mended.
 */
export function runCustomCode({ scripts, stylesheet }: CustomCode, injector: Injector): void {
  if (isDisabled) return;
  const isNew = (address: string): boolean => added.size < added.add(address).size;
  const afterDrawing = (act: () => void): unknown => afterNextRender(act, { injector });
  const add = (tag: string, properties: object): void =>
    document.head.append(Object.assign(document.createElement(tag), properties));
  if (stylesheet && isNew(stylesheet)) add('link', { rel: 'stylesheet', href: stylesheet });
  const sources = scripts.filter(isNew);
  if (sources.length === 0) return;
  afterDrawing(() => sources.forEach((src) => add('script', { src, async: false })));
  injector.get(Router).events.subscribe((event) => {
    if (event instanceof NavigationEnd)
      afterDrawing(() => document.dispatchEvent(new Event('carrel:page')));
  });
}
