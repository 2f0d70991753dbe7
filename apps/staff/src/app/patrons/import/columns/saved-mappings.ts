import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Api, Dialogs, PageState, query, Toasts } from '@carrel/web';
import {
  PatronImportMappingDeleteDocument,
  PatronImportMappingSaveDocument,
  PatronImportMappingsDocument,
} from '../generated/patron-import';
import { ImportDraft } from '../import-draft';

@Component({
  selector: 'staff-import-mappings',
  imports: [MatButton, PageState],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'card stack' },
  template: `
    <div>
      <h2 i18n>Saved mappings</h2>
      <p class="small muted" i18n>Keep these columns and values for the next file.</p>
    </div>
    <ui-page-state [of]="answer" [hidden]="answer.data() && mappings().length === 0">
      <select #box class="compact" i18n-aria-label aria-label="Mapping" (change)="load(box.value)">
        <option value="" [selected]="!name()" i18n>No mapping</option>
        @for (mapping of mappings(); track mapping.name) {
          <option [value]="mapping.name" [selected]="mapping.name === name()">
            {{ mapping.name }}
          </option>
        }
      </select>
    </ui-page-state>
    <div class="row">
      <button
        matButton="outlined"
        type="button"
        [disabled]="!draft.inspection()"
        (click)="save()"
        i18n
      >
        Save mapping…
      </button>
      @if (name()) {
        <button matButton type="button" (click)="remove()" i18n>Delete mapping</button>
      }
    </div>
    @if (name()) {
      <div>
        <p class="small muted" i18n>To use it from cron or a script:</p>
        <code class="small">{{ command() }}</code>
      </div>
    }
  `,
  styles: `
    :host {
      --gap: 12px;
    }
    select.compact {
      width: 100%;
      max-width: none;
    }
    code {
      display: block;
      margin-top: 4px;
      padding: 8px 10px;
      border: 1px solid var(--line);
      border-radius: 8px;
      background: var(--sunken);
      overflow-wrap: anywhere;
      user-select: all;
    }
  `,
})
export class SavedMappings {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);

  protected readonly draft = inject(ImportDraft);
  protected readonly answer = query(PatronImportMappingsDocument);
  protected readonly mappings = computed(() => this.answer.data()?.patronImportMappings ?? []);
  protected readonly name = computed(() => this.draft.choices().mappingName);
  protected readonly command = computed(
    () => `carrel patrons import FILE --mapping ${shellWord(this.name())}`,
  );

  protected load(mappingName: string): void {
    const mapping = this.mappings().find(({ name }) => name === mappingName);
    this.draft.change({
      mappingName,
      columns: mapping?.columns.map(({ header, target }) => ({ header, target })) ?? [],
      values: mapping?.values.map(({ target, from, to }) => ({ target, from, to })) ?? [],
    });
  }

  protected async save(): Promise<void> {
    const columns = this.draft.columns().map(({ header, target }) => ({ header, target }));
    const isSaved = await this.dialogs.form<{ name: string }>({
      title: $localize`Save this mapping`,
      initial: { name: this.name() || null },
      fields: [
        {
          name: 'name',
          label: $localize`Name`,
          hint: $localize`A mapping that has this name already is replaced.`,
          isRequired: true,
          isWide: true,
        },
      ],
      save: async ({ name }) => {
        const input = { name, columns, values: this.draft.replacements() };
        const answer = await this.api.mutate(PatronImportMappingSaveDocument, { input });
        if (answer.mapping) this.draft.change({ mappingName: answer.mapping.name });
        return answer;
      },
    });
    if (isSaved) this.toasts.done($localize`The mapping is saved.`);
  }

  protected async remove(): Promise<void> {
    const name = this.name();
    const isDeleted = await this.dialogs.confirm({
      title: $localize`Delete the mapping “${name}”?`,
      message: $localize`A script that names it will stop working. This file's columns stay as they are.`,
      action: $localize`Delete`,
      isDestructive: true,
      run: () => this.api.mutate(PatronImportMappingDeleteDocument, { name }),
    });
    if (isDeleted) this.draft.change({ mappingName: '' });
  }
}

function shellWord(text: string): string {
  return /^[\w.-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
