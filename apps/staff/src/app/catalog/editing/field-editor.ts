import { ChangeDetectionStrategy, Component, computed, inject, input, output } from '@angular/core';
import { Icon, type IconName } from '@carrel/web';
import { UploadPicker } from '../../content/publishing/files/upload-picker';
import type { PickedFile } from '../../content/publishing/files/upload-picker-dialog';
import { subfieldName, tagName } from '../marc-names';
import { boxId, type DraftField, type MarcDraft } from './marc-draft';

type Action = 'add' | 'up' | 'down' | 'remove';

const KEYS: Record<string, Action | undefined> = {
  ArrowUp: 'up',
  ArrowDown: 'down',
  Delete: 'remove',
};

/** One field of the record editor. Its buttons have keys, so Tab passes over them. */
@Component({
  selector: 'staff-field-editor',
  imports: [Icon],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { role: 'group', '[attr.aria-label]': 'label()' },
  templateUrl: './field-editor.html',
  styleUrls: ['./marc-boxes.scss', './field-editor.scss'],
})
export class FieldEditor {
  readonly draft = input.required<MarcDraft>();
  readonly field = input.required<DraftField>();
  readonly index = input.required<number>();
  /** The id of the box that should have focus next. */
  readonly leadsTo = output<string>();
  readonly linked = output<PickedFile>();

  protected readonly uploads = inject(UploadPicker);
  protected readonly boxId = boxId;
  protected readonly subfieldName = subfieldName;
  protected readonly name = computed(() => tagName(this.field().tag));
  protected readonly label = computed(() => $localize`Field ${this.field().tag} ${this.name()}`);
  protected readonly indicators = [
    { part: 'ind1', label: $localize`First indicator` },
    { part: 'ind2', label: $localize`Second indicator` },
  ] as const;
  protected readonly buttons: {
    action: Action;
    icon: IconName;
    field: string;
    subfield: string;
  }[] = [
    {
      action: 'add',
      icon: 'add',
      field: $localize`Add a field below`,
      subfield: $localize`Add a subfield below`,
    },
    {
      action: 'up',
      icon: 'arrowUpward',
      field: $localize`Move the field up`,
      subfield: $localize`Move the subfield up`,
    },
    {
      action: 'down',
      icon: 'arrowDownward',
      field: $localize`Move the field down`,
      subfield: $localize`Move the subfield down`,
    },
    {
      action: 'remove',
      icon: 'close',
      field: $localize`Remove the field`,
      subfield: $localize`Remove the subfield`,
    },
  ];

  protected errorsOf(owner: { key: number }, ...parts: string[]): string {
    return parts.flatMap((part) => this.draft().errors()[boxId(owner, part)] ?? []).join(' ');
  }

  /** Acts on a subfield, or without one on the whole field. */
  protected act(action: Action, subfield?: number): void {
    const [draft, field, index] = [this.draft(), this.field(), this.index()];
    const by = action === 'up' ? -1 : 1;
    if (subfield === undefined || field.isControl) {
      if (action === 'add') return this.leadsTo.emit(draft.addField(index + 1));
      return this.leadsTo.emit(
        action === 'remove' ? draft.removeField(index) : draft.moveField(index, by),
      );
    }
    if (action === 'add') return this.leadsTo.emit(draft.addSubfield(field, subfield + 1));
    this.leadsTo.emit(
      action === 'remove'
        ? draft.removeSubfield(field, subfield)
        : draft.moveSubfield(field, subfield, by),
    );
  }

  protected async pickFile(subfield: number): Promise<void> {
    const file = await this.uploads.pick();
    if (!file) return;
    this.draft().changeSubfield(this.field(), subfield, { value: file.url });
    this.linked.emit(file);
  }

  protected press(event: KeyboardEvent, subfield?: number): void {
    if (event.isComposing) return;
    const action = event.key === 'Enter' ? 'add' : event.altKey && KEYS[event.key];
    if (!action) return;
    event.preventDefault();
    this.act(action, event.shiftKey ? undefined : subfield);
  }
}
