import { effect, Injectable, signal } from '@angular/core';

export type ScanTone = 'good' | 'warn' | 'bad';

const KEY = 'carrel-muted';

/** They differ in rhythm as well as pitch, so that they can be told apart in a noisy room. */
const TUNES: Record<ScanTone, { wave: OscillatorType; hertz: number[]; seconds: number }> = {
  good: { wave: 'sine', hertz: [1047], seconds: 0.1 },
  warn: { wave: 'triangle', hertz: [659, 880, 659], seconds: 0.11 },
  bad: { wave: 'square', hertz: [220, 165], seconds: 0.24 },
};

/** The desk's sounds. Muting is kept in the browser, since it suits a workstation. */
@Injectable({ providedIn: 'root' })
export class ScanSounds {
  readonly isMuted = signal(localStorage.getItem(KEY) === 'true');
  private audio?: AudioContext;

  constructor() {
    effect(() => localStorage.setItem(KEY, String(this.isMuted())));
  }

  play(tone: ScanTone): void {
    if (this.isMuted()) return;
    const audio = (this.audio ??= new AudioContext());
    void audio.resume();
    const { wave, hertz, seconds } = TUNES[tone];
    hertz.forEach((frequency, at) => {
      const start = audio.currentTime + at * seconds;
      const note = new OscillatorNode(audio, { type: wave, frequency });
      const volume = new GainNode(audio);
      volume.gain.setValueAtTime(0.2, start).exponentialRampToValueAtTime(0.01, start + seconds);
      note.connect(volume).connect(audio.destination);
      note.start(start);
      note.stop(start + seconds);
    });
  }
}
