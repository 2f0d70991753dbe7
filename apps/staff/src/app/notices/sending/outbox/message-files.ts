import { inject, Injectable } from '@angular/core';
import {
  Api,
  type Choice,
  Dialogs,
  type Failure,
  type Outcome,
  Toasts,
  DocumentPrinter,
} from '@carrel/web';
import { messageCount } from '../words';
import {
  CollectedMessagesDocument,
  type MessageFileInput,
  MessagesCollectDocument,
  type Transport,
} from './generated/outbox';

interface MessageFile {
  name: string;
  content: string;
  count: number;
}

/** Takes the letters to the printer, and the calls to a file. */
@Injectable({ providedIn: 'root' })
export class MessageFiles {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);
  private readonly printer = inject(DocumentPrinter);

  async collect(transport: Transport, libraries: Choice[]): Promise<void> {
    const isPrint = transport === 'PRINT';
    const taken: { file?: MessageFile | null } = {};
    await this.dialogs.form<{ libraryCode: string | null; day: string | null }>({
      title: isPrint ? $localize`Print letters` : $localize`Download calls`,
      message: $localize`Those that wait go into one document, and count as sent.`,
      action: isPrint ? $localize`Print` : $localize`Download`,
      fields: [
        {
          name: 'libraryCode',
          label: $localize`From`,
          kind: 'choice',
          choices: libraries,
          noneLabel: $localize`All libraries`,
          hint: $localize`Empty for all libraries.`,
        },
        {
          name: 'day',
          label: $localize`Or repeat a day`,
          kind: 'date',
          hint: $localize`Gives again what was taken on that day.`,
        },
      ],
      save: async ({ libraryCode, day }) => {
        const answer = await this.ask({ transport, libraryCode }, day);
        if (answer.file?.count === 0)
          return { userErrors: [{ message: $localize`There are none.` }] };
        taken.file = answer.file;
        return answer;
      },
    });
    if (!taken.file) return;
    this.toasts.done($localize`The document has ${messageCount(taken.file.count)}.`);
    if (isPrint) await this.printer.print(taken.file.content);
    else save(taken.file);
  }

  private ask(
    input: MessageFileInput,
    day: string | null,
  ): Promise<Outcome & { file?: MessageFile | null }> {
    if (!day) return this.api.mutate(MessagesCollectDocument, { input });
    return this.api.fetch(CollectedMessagesDocument, { input, day }).then(
      ({ collectedMessages }) => collectedMessages,
      (failure: Failure) => ({ userErrors: [failure] }),
    );
  }
}

function save({ name, content }: MessageFile): void {
  const href = URL.createObjectURL(new Blob([content], { type: 'text/csv' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
