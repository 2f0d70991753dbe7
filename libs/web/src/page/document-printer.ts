import { Injectable } from '@angular/core';

/** Prints an HTML document from the server, without the page around it. */
@Injectable({ providedIn: 'root' })
export class DocumentPrinter {
  private frame: HTMLIFrameElement | null = null;

  /** Settles once the browser has been asked to print. */
  async print(html: string): Promise<void> {
    const focused = document.activeElement;
    // Not every browser waits for its dialog, so a frame stays until the next document.
    this.frame?.remove();
    const frame = (this.frame = document.createElement('iframe'));
    // No scripts. The rest lets us, from outside, call its print().
    frame.setAttribute('sandbox', 'allow-same-origin allow-modals');
    frame.setAttribute('aria-hidden', 'true');
    frame.title = $localize`Printed document`;
    frame.tabIndex = -1;
    frame.style.cssText = 'position: fixed; width: 0; height: 0; border: 0; visibility: hidden';
    frame.srcdoc = html;
    await new Promise((loaded) => {
      frame.addEventListener('load', loaded, { once: true });
      document.body.append(frame);
    });
    frame.contentWindow?.print();
    // The next scan must reach the box that had the focus.
    if (focused instanceof HTMLElement) focused.focus();
  }
}
