import { inject, Injectable } from '@angular/core';
import { MatSnackBar } from '@angular/material/snack-bar';
import type { Outcome } from '../api/api';

@Injectable({ providedIn: 'root' })
export class Toasts {
  private readonly snackBar = inject(MatSnackBar);

  done(message: string): void {
    this.snackBar.open(message, undefined, { duration: 4000, politeness: 'polite' });
  }

  /** Stays until it is dismissed. */
  failed(message: string): void {
    this.snackBar.open(message, $localize`Dismiss`, { politeness: 'assertive' });
  }

  /** Says how a mutation ended, and gives whether it succeeded. */
  report({ userErrors }: Outcome, success?: string): boolean {
    if (userErrors.length > 0) this.failed(userErrors.map(({ message }) => message).join(' '));
    else if (success) this.done(success);
    return userErrors.length === 0;
  }
}
