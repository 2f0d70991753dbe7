import { computed, inject, Injectable } from '@angular/core';
import { Router } from '@angular/router';
import { Api, Dialogs, type Field, type Outcome, query, Toasts } from '@carrel/web';
import { libraryChoices } from '../../circulation/libraries';
import {
  type NamedNoticeFragment as Notice,
  NoticeCopyDocument,
  type NoticeCopyInput,
  NoticeCreateDocument,
  type NoticeCreateInput,
  NoticeDeleteDocument,
  NoticeOptionsDocument,
  NoticeRenameDocument,
} from './generated/notices';
import { ALL_LIBRARIES, libraryLabel, NOTICES_PATH } from './notice-words';

const NAME: Field = { name: 'name', label: $localize`Name`, isRequired: true, isWide: true };
const CODE: Field = {
  name: 'code',
  label: $localize`Code`,
  isRequired: true,
  hint: $localize`At most 20 characters, such as ODUE4`,
};

/** What a person does with a whole notice, from the list or from its own page. Each page provides it. */
@Injectable()
export class NoticeActions {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);
  private readonly answer = query(NoticeOptionsDocument);

  readonly libraries = libraryChoices();
  readonly options = computed(() => this.answer.data()?.noticeOptions);
  readonly modules = computed(() => this.options()?.modules ?? []);

  moduleLabel({ module }: Notice): string {
    return this.modules().find(({ value }) => value === module)?.label ?? module;
  }

  add(): Promise<void> {
    const module: Field = {
      name: 'module',
      label: $localize`Module`,
      kind: 'choice',
      isRequired: true,
      choices: this.modules(),
      hint: $localize`Overdue notices go under Circulation`,
    };
    return this.makeAndOpen<NoticeCreateInput>(
      {
        title: $localize`New notice`,
        fields: [NAME, CODE, module, this.libraryField($localize`Library`)],
        initial: { module: 'circulation' },
        action: $localize`Add`,
      },
      (input) => this.api.mutate(NoticeCreateDocument, { input }),
    );
  }

  copy({ id, code, name }: Notice): Promise<void> {
    return this.makeAndOpen<NoticeCopyInput>(
      {
        title: $localize`Copy ${code}`,
        message: $localize`A library uses its own copy in place of the one for all libraries. Under another code, the copy is a new notice.`,
        fields: [this.libraryField($localize`Copy to`), CODE, NAME],
        initial: { code, name },
        action: $localize`Copy`,
      },
      (input) => this.api.mutate(NoticeCopyDocument, { id, input }),
    );
  }

  rename({ id, code, name }: Notice): Promise<boolean> {
    return this.dialogs.form<{ name: string }>({
      title: $localize`Rename ${code}`,
      fields: [NAME],
      initial: { name },
      save: (values) => this.api.mutate(NoticeRenameDocument, { id, name: values.name }),
    });
  }

  async delete(notice: Notice): Promise<boolean> {
    const effect = notice.library
      ? $localize`${notice.library.name} will use the ${notice.code} of all libraries, if there is one.`
      : $localize`An overdue trigger that names it will have nothing to send.`;
    const isDeleted = await this.dialogs.confirm({
      title: $localize`Delete ${notice.code} (${libraryLabel(notice)})?`,
      message: $localize`Its templates and their versions are deleted for good. ${effect}`,
      action: $localize`Delete`,
      isDestructive: true,
      run: () => this.api.mutate(NoticeDeleteDocument, { id: notice.id }),
    });
    if (isDeleted) this.toasts.done($localize`Deleted.`);
    return isDeleted;
  }

  private libraryField(label: string): Field {
    return {
      name: 'libraryCode',
      label,
      kind: 'choice',
      choices: this.libraries(),
      noneLabel: ALL_LIBRARIES,
      hint: $localize`Leave it empty for all libraries`,
    };
  }

  private async makeAndOpen<Input>(
    form: { title: string; message?: string; fields: Field[]; initial: object; action: string },
    make: (input: Input) => Promise<Outcome & { notice?: { id: string } | null }>,
  ): Promise<void> {
    let id: string | undefined;
    await this.dialogs.form<Input>({
      ...form,
      save: async (input) => {
        const answer = await make(input);
        id = answer.notice?.id;
        return answer;
      },
    });
    if (id) await this.router.navigate([NOTICES_PATH, id]);
  }
}
