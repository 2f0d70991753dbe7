import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { WholeMarcFragment } from '../generated/catalog';
import { subfieldName, tagName } from '../marc-names';

@Component({
  selector: 'staff-marc-view',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="card">
      <dl class="rows">
        <div>
          <dt><code>LDR</code> <span class="muted" i18n>Leader</span></dt>
          <dd>
            <code>{{ marc().leader }}</code>
          </dd>
        </div>
        @for (field of marc().fields; track $index) {
          <div>
            <dt>
              <code
                >{{ field.tag }} {{ field.ind1?.replace(' ', '_')
                }}{{ field.ind2?.replace(' ', '_') }}</code
              >
              <span class="muted">{{ tagName(field.tag) }}</span>
            </dt>
            <dd>
              @for (subfield of field.subfields ?? []; track $index) {
                <span>
                  <code class="code" [title]="subfieldName(field.tag, subfield.code)">{{
                    '$' + subfield.code
                  }}</code>&ngsp;<bdi>{{ subfield.value }}</bdi>
                </span>
              } @empty {
                <code>{{ field.value }}</code>
              }
            </dd>
          </div>
        }
      </dl>
    </div>
  `,
  styles: `
    .card {
      padding-top: 6px;
    }
    dl > div {
      display: grid;
      grid-template-columns: minmax(0, 1fr) minmax(0, 2fr);
      gap: 16px;
    }
    dt,
    dd {
      display: flex;
      flex-wrap: wrap;
      align-content: start;
      align-items: baseline;
      gap: 2px 12px;
      overflow-wrap: anywhere;
    }
    code {
      white-space: pre-wrap;
    }
    dt code {
      min-width: 6ch;
      font-weight: 600;
    }
    .code {
      color: var(--accent);
      font-weight: 600;
    }
  `,
})
export class MarcView {
  readonly marc = input.required<WholeMarcFragment>();
  protected readonly tagName = tagName;
  protected readonly subfieldName = subfieldName;
}
