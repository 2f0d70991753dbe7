import { computed, effect, inject, signal, type WritableSignal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { ActivatedRoute } from '@angular/router';

interface Kept<Value> {
  value: Value;
  batchId?: string;
}

/**
 * What a person has chosen in a tool's steps. It is plain JSON, kept for as long as the tab is open
 * so that a reload loses nothing, and so it must hold no secret. Make it in an injection context.
 */
export class WizardSelection<Value> {
  private readonly params = toSignal(inject(ActivatedRoute).queryParams, { requireSync: true });

  /** Whether its steps are on show, rather than a batch. */
  readonly isOpen = computed(() => !this.params()['batch']);
  readonly value: WritableSignal<Value>;
  /** The preview that was last started from it. */
  readonly batchId = signal<string | undefined>(undefined);

  constructor(
    name: string,
    private readonly blank: Value,
  ) {
    const key = `carrel.wizard.${name}`;
    const { step, batch } = this.params();
    const kept: Kept<Value> | null = JSON.parse(sessionStorage.getItem(key) ?? 'null');
    // Coming to the tool by its plain address starts afresh.
    const isResumed = kept && (batch ? batch === kept.batchId : step);
    this.value = signal(isResumed ? { ...blank, ...kept.value } : blank);
    if (isResumed) this.batchId.set(kept.batchId);
    effect(() =>
      sessionStorage.setItem(key, JSON.stringify({ value: this.value(), batchId: this.batchId() })),
    );
  }

  change(changes: Partial<Value>): void {
    this.value.update((value) => ({ ...value, ...changes }));
  }

  clear(): void {
    this.value.set(this.blank);
    this.batchId.set(undefined);
  }
}
