import { formatNumber } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  DestroyRef,
  inject,
  input,
  LOCALE_ID,
  output,
  signal,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatProgressBar } from '@angular/material/progress-bar';
import type { Subscription } from 'rxjs';
import { Api } from '../../api/api';
import type { Failure } from '../../api/failure';
import { Icon } from '../../page/icon';
import { Notice } from '../../page/notice';
import { MAX_UPLOAD_MB, type Upload, upload } from './upload';

const KB = 1024;
const MB = KB * KB;

/** Takes a file, dropped or chosen, and uploads it. */
@Component({
  selector: 'ui-file-drop',
  imports: [Icon, MatButton, MatProgressBar, Notice],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: {
    class: 'stack',
    // A file that misses the zone would otherwise be opened by the browser, in place of the page.
    '(window:dragover)': '$event.preventDefault()',
    '(window:drop)': '$event.preventDefault()',
  },
  templateUrl: './file-drop.html',
  styleUrl: './file-drop.scss',
})
export class FileDrop {
  /** The file that has been uploaded already, if one has. */
  readonly current = input<Upload>();
  /** The kinds of file that are taken, in a few words. */
  readonly hint = input('');
  readonly uploaded = output<Upload>();

  private readonly api = inject(Api);
  private readonly locale = inject(LOCALE_ID);
  private request?: Subscription;

  protected readonly isDraggedOver = signal(false);
  protected readonly sending = signal<{ name: string; percent: number } | null>(null);
  protected readonly problem = signal('');

  constructor() {
    inject(DestroyRef).onDestroy(() => this.request?.unsubscribe());
  }

  protected take(files: FileList | null | undefined): void {
    this.isDraggedOver.set(false);
    if (!files?.length) return;
    this.cancel();
    this.problem.set(this.refusalOf(files));
    if (!this.problem()) this.send(files[0]);
  }

  protected cancel(): void {
    this.request?.unsubscribe();
    this.sending.set(null);
  }

  protected sizeOf(bytes: number): string {
    return bytes < MB
      ? $localize`${formatNumber(Math.ceil(bytes / KB), this.locale)} kB`
      : $localize`${formatNumber(Math.ceil((bytes / MB) * 10) / 10, this.locale)} MB`;
  }

  private refusalOf(files: FileList): string {
    const { name, size } = files[0];
    if (files.length > 1) return $localize`Give one file at a time.`;
    if (size === 0) return $localize`${name} is empty.`;
    return size > MAX_UPLOAD_MB * MB
      ? $localize`${name} is ${this.sizeOf(size)}, which is over the limit of ${MAX_UPLOAD_MB} MB. Split it into smaller files.`
      : '';
  }

  private send(file: File): void {
    const { name } = file;
    this.sending.set({ name, percent: 0 });
    this.request = upload(file).subscribe({
      next: (news) => {
        if (typeof news !== 'number') this.uploaded.emit(news);
        else this.sending.set({ name, percent: Math.floor(news * 100) });
      },
      error: (failure: Failure) => {
        this.sending.set(null);
        this.problem.set($localize`${name} was not uploaded. ${this.api.noticed(failure).message}`);
      },
      complete: () => this.sending.set(null),
    });
  }
}
