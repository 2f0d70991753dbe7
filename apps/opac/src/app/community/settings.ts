import { computed, Injectable } from '@angular/core';
import { query } from '@carrel/web/start';
import { OpacCommunitySettingsDocument } from './generated/settings';

/** What patrons may add. Undefined until it is known. */
@Injectable({ providedIn: 'root' })
export class CommunitySettings {
  private readonly answer = query(OpacCommunitySettingsDocument);

  readonly current = computed(() => this.answer.data()?.communitySettings);
}
