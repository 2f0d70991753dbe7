import { computed, Injectable, signal } from '@angular/core';
import {
  type CardElement,
  type CardSide,
  cardSizeOf,
  convert,
  type Design,
  elementsOn,
  type Unit,
} from '@carrel/card-geometry';
import { NEW_LAYOUT } from './new-elements';

export interface Layout extends Design {
  name: string;
  side: CardSide;
  printsOutline: boolean;
  printsGrid: boolean;
}

const STEPS_KEPT = 200;

/** The layout that is being designed, with what is selected and the steps to undo. */
@Injectable()
export class DesignDraft {
  private readonly saved = signal(NEW_LAYOUT);
  private readonly past = signal<Layout[]>([]);
  private readonly future = signal<Layout[]>([]);
  private gesture: unknown;

  readonly layout = signal(NEW_LAYOUT);
  /** An index among the elements. */
  readonly selected = signal<number | null>(null);
  readonly element = computed(
    (): CardElement | undefined => this.layout().elements[this.selected() ?? -1],
  );
  readonly card = computed(() => cardSizeOf(this.layout()));
  readonly inPoints = computed(() => elementsOn(this.layout()));
  readonly isDirty = computed(() => JSON.stringify(this.layout()) !== JSON.stringify(this.saved()));
  readonly canUndo = computed(() => this.past().length > 0);
  readonly canRedo = computed(() => this.future().length > 0);

  open(layout: Layout): void {
    this.layout.set(layout);
    this.saved.set(layout);
    this.past.set([]);
    this.future.set([]);
  }

  markSaved(layout: Layout): void {
    this.saved.set(layout);
  }

  /** Changes that follow one another with the same `gesture`, such as one drag, are one step. */
  change(changes: Partial<Layout>, gesture?: unknown): void {
    if (gesture === undefined || gesture !== this.gesture)
      this.past.update((steps) => [...steps.slice(-STEPS_KEPT), this.layout()]);
    this.gesture = gesture;
    this.future.set([]);
    this.layout.update((layout) => ({ ...layout, ...changes }));
  }

  changeElement(
    changes: Partial<CardElement>,
    gesture: unknown = `${this.selected()} ${Object.keys(changes)}`,
  ): void {
    const elements = this.layout().elements.map((element, index) =>
      index === this.selected() ? { ...element, ...changes } : element,
    );
    this.change({ elements }, gesture);
  }

  /** Everything stays where it is on the card. */
  changeUnit(unit: Unit): void {
    const layout = this.layout();
    const to = (length: number): number => convert(length, layout.unit, unit);
    const elements = layout.elements.map((it) => ({
      ...it,
      x: to(it.x),
      y: to(it.y),
      width: to(it.width),
      height: to(it.height),
    }));
    this.change({
      unit,
      cardWidth: to(layout.cardWidth),
      cardHeight: to(layout.cardHeight),
      elements,
    });
  }

  /** A box is a background, so it starts behind the rest. */
  add(element: CardElement): void {
    const elements = [...this.layout().elements];
    const index =
      element.kind === 'BOX'
        ? elements.map(({ kind }) => kind).lastIndexOf('BOX') + 1
        : elements.length;
    elements.splice(index, 0, element);
    this.change({ elements });
    this.selected.set(index);
  }

  duplicate(): void {
    const element = this.element();
    if (element) this.add({ ...element, y: element.y - convert(12, 'POINT', this.layout().unit) });
  }

  remove(): void {
    this.change({
      elements: this.layout().elements.filter((_, index) => index !== this.selected()),
    });
    this.selected.set(null);
  }

  /** Towards the front for 1, and the back for -1. */
  restack(by: 1 | -1): void {
    const [from, elements] = [this.selected(), [...this.layout().elements]];
    if (from === null || !elements[from + by]) return;
    [elements[from], elements[from + by]] = [elements[from + by], elements[from]];
    this.change({ elements });
    this.selected.set(from + by);
  }

  step(way: 'undo' | 'redo'): void {
    const [from, to] = way === 'undo' ? [this.past, this.future] : [this.future, this.past];
    const layout = from().at(-1);
    if (!layout) return;
    from.update((steps) => steps.slice(0, -1));
    to.update((steps) => [...steps, this.layout()]);
    this.layout.set(layout);
    this.gesture = undefined;
    if (!this.element()) this.selected.set(null);
  }
}
