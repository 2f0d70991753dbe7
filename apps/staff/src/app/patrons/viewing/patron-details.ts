import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  LOCALE_ID,
} from '@angular/core';
import { Dates, type FieldValue } from '@carrel/web';
import type { PatronFieldDefinitionFragment } from '../generated/patron-record';
import { languageName } from '../languages';
import { inGroups, plainValuesOf, UNSET_VALUES } from '../patron-record';
import type { ViewedPatronFragment } from './generated/patron';

const IN_THE_SUMMARY = ['cardNumber', 'categoryCode', 'libraryCode', 'expiresOn'];

interface Group {
  name: string;
  facts: { label: string; text: string }[];
}

/** The fields and attributes that are filled in. */
@Component({
  selector: 'staff-patron-details',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'card rows' },
  template: `
    @for (group of groups(); track group.name) {
      <section>
        <h2>{{ group.name }}</h2>
        <dl>
          @for (fact of group.facts; track $index) {
            <dt class="muted">{{ fact.label }}</dt>
            <dd>{{ fact.text }}</dd>
          }
        </dl>
      </section>
    }
  `,
  styles: `
    :host(.card) {
      display: block;
      padding: 0 20px;
    }
    :host section {
      display: flex;
      flex-wrap: wrap;
      gap: 8px 16px;
      padding-block: 16px;
    }
    h2 {
      flex: 0 0 140px;
      font-size: 0.875rem;
      line-height: 1.25rem;
    }
    dl {
      display: grid;
      flex: 1 1 320px;
      grid-template-columns: min(170px, 36%) minmax(0, 1fr);
      gap: 6px 16px;
    }
    dd {
      overflow-wrap: anywhere;
      white-space: pre-line;
    }
  `,
})
export class PatronDetails {
  readonly patron = input.required<ViewedPatronFragment>();
  readonly fields = input.required<PatronFieldDefinitionFragment[]>();

  private readonly dates = inject(Dates);
  private readonly locale = inject(LOCALE_ID);

  protected readonly groups = computed((): Group[] => {
    const values = plainValuesOf(this.patron());
    const filledIn = this.fields().filter(
      ({ name }) =>
        values[name] != null &&
        values[name] !== (UNSET_VALUES[name] ?? false) &&
        !IN_THE_SUMMARY.includes(name),
    );
    const groups = inGroups(filledIn).map(({ name, fields }) => ({
      name,
      facts: fields.map((field) => ({
        label: field.label,
        text: this.text(field, values[field.name]),
      })),
    }));
    return [...groups, this.attributes()].filter(({ facts }) => facts.length > 0);
  });

  private attributes(): Group {
    const { attributes } = this.patron();
    const names = new Map(attributes.map(({ type }) => [type.code, type.name]));
    const facts = [...names].map(([code, label]) => ({
      label,
      text: attributes.flatMap((it) => (it.type.code === code ? [it.label] : [])).join('\n'),
    }));
    return { name: $localize`Attributes`, facts };
  }

  private text({ kind, choices }: PatronFieldDefinitionFragment, value: FieldValue): string {
    if (kind === 'FLAG') return value ? $localize`Yes` : $localize`No`;
    if (kind === 'DATE') return this.dates.day(String(value));
    if (kind === 'LANGUAGE') return languageName(String(value), this.locale);
    return choices.find((choice) => choice.value === value)?.label ?? String(value);
  }
}
