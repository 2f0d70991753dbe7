import { effect, inject } from '@angular/core';
import { Session } from '@carrel/web/start';

/** Names the browser's tab. Every page calls it in its constructor. */
export function pageTitle(title: () => string | null | undefined): void {
  const site = inject(Session).site;
  effect(() => {
    document.title = [title(), site()?.name].filter(Boolean).join(' · ');
  });
}
