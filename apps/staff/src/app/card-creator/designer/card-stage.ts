import {
  ChangeDetectionStrategy,
  Component,
  computed,
  DestroyRef,
  ElementRef,
  inject,
  model,
  signal,
} from '@angular/core';
import { boundsOf, type CardElement, POINTS_IN, type Rect, rounded } from '@carrel/card-geometry';
import { CardFace } from '../drawing/card-face';
import { FINE_STEP } from '../length-input';
import { DesignDraft } from './design-draft';
import { DesignWarnings } from './design-warnings';
import { type Dragged, dragged, type Grip, linesOf } from './dragging';
import { nameOf } from './new-elements';
import { Ruler } from './ruler';

type Handle = readonly [across: Grip, up: Grip];

interface Drag {
  from: PointerEvent;
  element: CardElement;
  handle?: Handle;
  hasMoved: boolean;
}

const PIXELS_IN_A_POINT = 96 / 72;
const SNAP_PIXELS = 5;
const ROOM_FOR_RULERS = 96;
const MOST_HEIGHT = 420;

const SIDE_HANDLES: Handle[] = [
  [-1, 0],
  [1, 0],
];
const HANDLES: Handle[] = [...SIDE_HANDLES, [0, -1], [0, 1], [-1, -1], [-1, 1], [1, -1], [1, 1]];
const ARROWS: Record<string, Handle | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** The card, on which elements are picked, dragged, resized and nudged. */
@Component({
  selector: 'staff-card-stage',
  imports: [CardFace, Ruler],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: {
    '(pointerdown)': 'draft.selected.set(null)',
    '(pointermove)': 'move($event)',
    '(pointerup)': 'drop()',
    '(pointercancel)': 'drop()',
  },
  templateUrl: './card-stage.html',
  styleUrl: './card-stage.scss',
})
export class CardStage {
  /** 1 is the card's true size. Null fits it to the room there is. */
  readonly zoom = model<number | null>(null);

  private readonly warnings = inject(DesignWarnings);
  private readonly room = signal(600);
  private drag?: Drag;

  protected readonly draft = inject(DesignDraft);
  protected readonly guides = signal<{ x?: number; y?: number }>({});

  readonly shownZoom = computed(() => {
    const { width, height } = this.draft.card();
    const fitting = Math.min((this.room() - ROOM_FOR_RULERS) / width, MOST_HEIGHT / height);
    return this.zoom() ?? Math.max(0.05, Math.floor((fitting / PIXELS_IN_A_POINT) * 20) / 20);
  });
  /** Pixels to the point. */
  protected readonly scale = computed(() => this.shownZoom() * PIXELS_IN_A_POINT);
  protected readonly frames = computed(() =>
    this.draft.inPoints().map((element, index) => ({
      ...boundsOf(element),
      name: nameOf(element),
      handles: element.kind === 'TEXT' ? SIDE_HANDLES : HANDLES,
      isFaulty: this.warnings.all().some((warning) => warning.index === index),
    })),
  );

  constructor() {
    const observer = new ResizeObserver(([{ contentRect }]) => this.room.set(contentRect.width));
    observer.observe(inject(ElementRef).nativeElement);
    inject(DestroyRef).onDestroy(() => observer.disconnect());
  }

  protected placed({ x, y, width, height }: Rect): Record<string, string> {
    const px = (points: number): string => `${points * this.scale()}px`;
    return { left: px(x), bottom: px(y), width: px(width), height: px(height) };
  }

  protected cursorOf([across, up]: Handle): string {
    return `${across === 0 ? 'ns' : up === 0 ? 'ew' : across === up ? 'nesw' : 'nwse'}-resize`;
  }

  protected grab(event: PointerEvent, index: number, handle?: Handle): void {
    event.stopPropagation();
    if (event.button !== 0) return;
    this.draft.selected.set(index);
    (event.target as Element).setPointerCapture(event.pointerId);
    this.drag = { from: event, element: this.draft.inPoints()[index], handle, hasMoved: false };
  }

  protected move(event: PointerEvent): void {
    const drag = this.drag;
    if (!drag) return;
    const [right, up] = [event.clientX - drag.from.clientX, drag.from.clientY - event.clientY];
    // A click that slips by a pixel moves nothing.
    drag.hasMoved ||= Math.hypot(right, up) > 3;
    if (!drag.hasMoved) return;
    const bounds = boundsOf(drag.element);
    const others = [
      { x: 0, y: 0, ...this.draft.card() },
      ...this.frames().filter((_, index) => index !== this.draft.selected()),
    ];
    const reach = event.altKey ? 0 : SNAP_PIXELS / this.scale();
    const along = (axis: 'x' | 'y', length: number, pixels: number, grip?: Grip): Dragged =>
      dragged(
        { start: bounds[axis], length },
        pixels / this.scale(),
        grip ?? 'whole',
        linesOf(others, axis),
        reach,
      );
    const across = along('x', bounds.width, right, drag.handle?.[0]);
    const upwards = along('y', bounds.height, up, drag.handle?.[1]);
    this.guides.set({ x: across.guide, y: upwards.guide });
    const baseline = drag.element.y - bounds.y;
    const changes: Partial<Rect> = {};
    if (drag.handle?.[0] !== 0) changes.x = this.inUnits(across.start, across);
    if (drag.handle?.[1] !== 0) changes.y = this.inUnits(upwards.start + baseline, upwards);
    if (drag.handle?.[0]) changes.width = this.inUnits(across.length, across);
    if (drag.handle?.[1]) changes.height = this.inUnits(upwards.length, upwards);
    this.draft.changeElement(changes, drag);
  }

  protected drop(): void {
    this.drag = undefined;
    this.guides.set({});
  }

  /** The page passes keys on as well, so that an element can be nudged from wherever it was picked. */
  press(event: KeyboardEvent): void {
    const [arrow, element] = [ARROWS[event.key], this.draft.element()];
    if (!element) return;
    if (arrow) this.nudge(element, arrow, event);
    else if (event.key === 'Delete' || event.key === 'Backspace') this.draft.remove();
    else if (event.key === 'Escape') this.draft.selected.set(null);
    else return;
    event.preventDefault();
  }

  private nudge(
    { kind, x, y, width, height }: CardElement,
    [across, up]: Handle,
    { shiftKey, altKey }: KeyboardEvent,
  ): void {
    const step = FINE_STEP[this.draft.layout().unit] * (shiftKey ? 10 : 1);
    const grown = (length: number, by: Grip): number => rounded(Math.max(step, length + by * step));
    this.draft.changeElement(
      altKey
        ? { width: grown(width, across), height: kind === 'TEXT' ? height : grown(height, up) }
        : { x: rounded(x + across * step), y: rounded(y + up * step) },
    );
  }

  /** A free drag ends on a round figure, and a snapped one on its line. */
  private inUnits(points: number, { guide }: Dragged): number {
    const { unit } = this.draft.layout();
    const step = FINE_STEP[unit] / (guide === undefined ? 1 : 10);
    return rounded(Math.round(points / POINTS_IN[unit] / step) * step);
  }
}
