/** A scanner's keys come closer together than this, and a person's don't. */
const SCANNER_GAP_MS = 40;
const SHORTEST_SCAN = 4;
/** An Enter this long after the last character is meant for whatever has focus. */
const END_OF_SCAN_MS = 1000;

const TAKES_KEYS =
  'input:not([type=checkbox], [type=radio]), textarea, select, [role=combobox], [role=menu]';

/**
 * Catches a scan that is made while focus is not in the box, so that it is not lost and its Enter
 * presses nothing. Its characters go into the box, which may already hold the first of them.
 */
export class StrayKeys {
  private lastKeyAt = -Infinity;
  private burst = '';

  /** Gives whether the key ended a scan, which is then in the box. */
  take(event: KeyboardEvent, box: HTMLInputElement, isPaused: boolean): boolean {
    const { key, timeStamp } = event;
    const target = event.target as HTMLElement;
    const isCharacter = key?.length === 1 && !event.altKey && !event.ctrlKey && !event.metaKey;
    if (!isCharacter && key !== 'Enter') return false;

    const gap = timeStamp - this.lastKeyAt;
    const burst = gap < SCANNER_GAP_MS ? this.burst : '';
    this.burst = isCharacter ? burst + key : '';
    this.lastKeyAt = timeStamp;

    if (target === box) return false;
    if (target.closest(TAKES_KEYS)) return !isCharacter && moveScan(burst, target, box);

    const isMidScan = box.value !== '' && gap < END_OF_SCAN_MS;
    if (!isCharacter) return isMidScan;
    if (key === ' ' && !isMidScan) return false;
    event.preventDefault();
    box.value += key;
    if (!isPaused) box.focus();
    return false;
  }
}

/** Takes a scan back out of a field marked `data-passes-scans`, such as an override's reason. */
function moveScan(scan: string, field: HTMLElement, box: HTMLInputElement): boolean {
  if (!(field instanceof HTMLInputElement && 'passesScans' in field.dataset)) return false;
  if (scan.length < SHORTEST_SCAN || !field.value.endsWith(scan)) return false;
  field.value = field.value.slice(0, -scan.length);
  field.dispatchEvent(new Event('input'));
  box.value = scan;
  return true;
}
