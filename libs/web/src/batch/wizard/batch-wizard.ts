import { NgTemplateOutlet } from '@angular/common';
import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  contentChildren,
  effect,
  type ElementRef,
  inject,
  Injector,
  input,
  signal,
  untracked,
  viewChild,
} from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { MatButton } from '@angular/material/button';
import { ActivatedRoute, Router } from '@angular/router';
import type { Outcome } from '../../api/api';
import { Toasts } from '../../dialogs/toasts';
import { Icon } from '../../page/icon';
import { type Batch, isRunning, isWritten } from '../batch-state';
import { followBatch } from '../follow-batch';
import { BatchView } from '../view/batch-view';
import { StepList } from './step-list';
import type { WizardSelection } from './wizard-selection';
import { WizardStep } from './wizard-step';

/** The payload of a tool's preview mutation. */
export type PreviewStart = Outcome & { batch?: { id: string } | null };

/**
 * The one wizard: select, preview, apply, report, undo. A tool gives its `uiWizardStep` templates,
 * the selection that they fill, and a way to start the preview. The address holds the step or batch.
 */
@Component({
  selector: 'ui-batch-wizard',
  imports: [BatchView, Icon, MatButton, NgTemplateOutlet, StepList],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  templateUrl: './batch-wizard.html',
  styleUrl: './batch-wizard.scss',
})
export class BatchWizard {
  readonly selection = input.required<Pick<WizardSelection<unknown>, 'batchId' | 'clear'>>();
  readonly startPreview = input.required<() => Promise<PreviewStart>>();
  /** The words on the button that starts over once a batch has ended. */
  readonly againLabel = input($localize`Start again`);

  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);
  private readonly injector = inject(Injector);
  private readonly params = toSignal(inject(ActivatedRoute).queryParams, { requireSync: true });
  private readonly body = viewChild.required<ElementRef<HTMLElement>>('body');

  protected readonly steps = contentChildren(WizardStep);
  protected readonly isStarting = signal(false);
  protected readonly batchId = computed((): string | undefined => this.params()['batch']);
  protected readonly batch = followBatch(this.batchId);

  /** The batch on show, while it stands applied. Content marked `afterApplying` is shown then. */
  readonly appliedId = computed(() => {
    const batch = this.batch.data();
    return batch && isWritten(batch) && !batch.undoOf && !batch.undoneBy ? batch.id : undefined;
  });

  private readonly askedStep = computed(() =>
    this.steps().findIndex((step) => step.name() === this.params()['step']),
  );
  /** An address can't skip an unfinished step, but nobody is pulled back from the one they are on. */
  protected readonly stepIndex = computed(() => {
    const asked = Math.max(0, this.askedStep());
    const blocked = untracked(() => this.steps().findIndex((step) => step.blocker()));
    return blocked < 0 ? asked : Math.min(asked, blocked);
  });

  protected readonly labels = computed(() => [
    ...this.steps().map((step) => step.label()),
    $localize`Preview`,
    $localize`Report`,
    ...(this.batch.data()?.undoOf ? [$localize`Undo`] : []),
  ]);
  protected readonly position = computed(() => {
    if (!this.batchId()) return this.stepIndex();
    const batch = this.batch.data();
    const isPastPreview = batch && (batch.undoOf || hasBegunWriting(batch));
    return isPastPreview ? this.labels().length - 1 : this.steps().length;
  });
  protected readonly canGoBack = computed(() => this.batchId() === this.selection().batchId());
  protected readonly openSteps = computed(() => {
    if (!this.batchId()) return this.stepIndex();
    return this.canGoBack() ? this.steps().length : 0;
  });
  protected readonly hasEnded = computed(() => {
    const batch = this.batch.data();
    return batch && !isRunning(batch) && batch.state !== 'PREVIEWED';
  });

  constructor() {
    effect(() => {
      if (this.askedStep() <= this.stepIndex()) return;
      const queryParams = { step: this.steps()[this.stepIndex()].name() };
      untracked(() => this.router.navigate([], { queryParams, replaceUrl: true }));
    });
    // Applying uses the selection up: its upload goes when the job ends.
    effect(() => {
      const batch = this.batch.data();
      if (batch && hasBegunWriting(batch) && this.canGoBack()) this.selection().clear();
    });
  }

  /** Shows a step, for a tool that moves on by itself. */
  open(name: string): Promise<void> {
    return this.show({ step: name });
  }

  protected goTo(index: number): Promise<void> {
    return this.open(this.steps()[index].name());
  }

  protected async next(): Promise<void> {
    const index = this.stepIndex();
    if (this.steps()[index].blocker() || this.isStarting()) return;
    if (index < this.steps().length - 1) return this.goTo(index + 1);
    this.isStarting.set(true);
    const answer = await this.startPreview()();
    if (this.toasts.report(answer) && answer.batch) {
      this.selection().batchId.set(answer.batch.id);
      await this.show({ batch: answer.batch.id });
    }
    this.isStarting.set(false);
  }

  protected leavePreview(): Promise<void> {
    const code = this.batch.data()?.refusal?.code ?? '';
    const index = this.steps().findIndex((step) => step.corrects().includes(code));
    return this.goTo(index < 0 ? this.steps().length - 1 : index);
  }

  protected startAgain(): Promise<void> {
    this.selection().clear();
    return this.show({});
  }

  protected async show(queryParams: { step?: string; batch?: string }): Promise<void> {
    await this.router.navigate([], { queryParams });
    afterNextRender(
      () => {
        window.scrollTo(0, 0);
        this.body().nativeElement.focus({ preventScroll: true });
      },
      { injector: this.injector },
    );
  }
}

function hasBegunWriting(batch: Batch): boolean {
  return batch.state === 'APPLYING' || isWritten(batch);
}
