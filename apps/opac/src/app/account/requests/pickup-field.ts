import { ChangeDetectionStrategy, Component, input } from '@angular/core';

interface Libraries {
  publicLibraries: { code: string; name: string }[];
  viewerDetails: { library: { code: string } };
}

/** The form's `pickupLibraryCode`, which starts as the patron's own library. */
@Component({
  selector: 'opac-pickup-field',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <label class="field">
      <span i18n>Pick up at</span>
      <select name="pickupLibraryCode">
        @for (library of of().publicLibraries; track library.code) {
          <option
            [value]="library.code"
            [selected]="library.code === of().viewerDetails.library.code"
          >
            {{ library.name }}
          </option>
        }
      </select>
    </label>
  `,
})
export class PickupField {
  readonly of = input.required<Libraries>();
}
