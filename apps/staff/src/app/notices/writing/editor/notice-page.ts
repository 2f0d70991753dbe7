import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  LOCALE_ID,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatTabsModule } from '@angular/material/tabs';
import { Router, RouterLink } from '@angular/router';
import {
  type Choice,
  Dialogs,
  type HoldsChanges,
  Icon,
  Notice,
  PageHeader,
  PageState,
  query,
} from '@carrel/web';
import { commonLanguages, languageName } from '../../../patrons/languages';
import type { NamedNoticeFragment, Transport } from '../generated/notices';
import { NoticeActions } from '../notice-actions';
import {
  DEFAULT_LANGUAGE,
  libraryLabel,
  NOTICES_PATH,
  TRANSPORT_LABELS,
  TRANSPORTS,
} from '../notice-words';
import { ApplicableTemplate } from './applicable-template';
import { EditedNoticeDocument } from './generated/editor';
import { TemplateDraft } from './template-draft';
import { TemplateForm } from './template-form';

const SWITCHED_BY: Partial<Record<Transport, string>> = {
  SMS: 'SMSSendDriver',
  PHONE: 'PhoneNotification',
  ITIVA: 'TalkingTechItivaPhoneNotification',
};

@Component({
  imports: [
    ApplicableTemplate,
    Icon,
    MatButton,
    MatTabsModule,
    Notice,
    PageHeader,
    PageState,
    RouterLink,
    TemplateForm,
  ],
  providers: [NoticeActions],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '(window:beforeunload)': '!hasUnsavedChanges()' },
  templateUrl: './notice-page.html',
  styles: `
    ui-page-header {
      margin-bottom: 4px;
    }
    mat-tab-nav-panel {
      --gap: 12px;
      padding-top: 12px;
    }
  `,
})
export default class NoticePage implements HoldsChanges {
  /** These three come from the URL. */
  readonly id = input.required<string>();
  readonly transport = input<string>();
  readonly language = input<string>();

  private readonly dialogs = inject(Dialogs);
  private readonly locale = inject(LOCALE_ID);
  private readonly router = inject(Router);
  /** A draft for each transport and language that has been on show. */
  private readonly drafts = computed(() => ({ noticeId: this.id(), all: [] as TemplateDraft[] }));

  protected readonly actions = inject(NoticeActions);
  protected readonly answer = query(EditedNoticeDocument, () => ({ id: this.id() }));
  protected readonly notice = computed(() => this.answer.data()?.notice);
  private readonly templates = computed(() => this.notice()?.templates ?? []);
  protected readonly labels = TRANSPORT_LABELS;
  protected readonly noSuchNotice = $localize`There is no such notice.`;
  protected readonly crumbs = [
    { label: $localize`Tools`, link: '/tools' },
    { label: $localize`Notices and slips`, link: NOTICES_PATH },
  ];
  protected readonly heading = computed(() => this.notice()?.name ?? $localize`Notice`);
  protected readonly description = computed(() => {
    const notice = this.notice();
    return notice
      ? [notice.code, this.actions.moduleLabel(notice), libraryLabel(notice)].join(' · ')
      : '';
  });

  protected readonly transports = computed<Transport[]>(() => {
    if (this.notice()?.isPrintOnly) return ['PRINT'];
    const enabled = this.actions.options()?.transports ?? ['EMAIL', 'PRINT'];
    const written = this.templates().map(({ transport }) => transport);
    return TRANSPORTS.filter((each) => enabled.includes(each) || written.includes(each));
  });
  protected readonly draft = computed(() => {
    const transports = this.transports();
    const transport = transports.find((each) => each === this.transport()) ?? transports[0];
    return this.draftOf(transport, this.language() || DEFAULT_LANGUAGE);
  });
  protected readonly languages = computed<Choice[]>(() => {
    const written = this.templates().map(({ language }) => language);
    const opened = [this.draft(), ...this.drafts().all].map(({ language }) => language);
    return [...new Set([DEFAULT_LANGUAGE, ...written, ...opened])].map((value) => ({
      value,
      label:
        value === DEFAULT_LANGUAGE ? $localize`Default language` : languageName(value, this.locale),
    }));
  });
  protected readonly isTransportOff = computed(
    () => this.actions.options()?.transports.includes(this.draft().transport) === false,
  );
  /** The preference that keeps the template on show from being used. */
  protected readonly switchedOffBy = computed(() => {
    const { transport, language } = this.draft();
    if (this.isTransportOff()) return SWITCHED_BY[transport];
    const isIdle = language !== DEFAULT_LANGUAGE && this.actions.options()?.translates === false;
    return isIdle ? 'TranslateNotices' : null;
  });

  hasUnsavedChanges(): boolean {
    return !!this.notice() && this.drafts().all.some((draft) => draft.isDirty());
  }

  protected draftOf(transport: Transport, language: string): TemplateDraft {
    const { all } = this.drafts();
    const isIt = (each: { transport: Transport; language: string }): boolean =>
      each.transport === transport && each.language.toLowerCase() === language.toLowerCase();
    let draft = all.find(isIt);
    if (!draft) {
      draft = new TemplateDraft(
        transport,
        language,
        computed(() => this.templates().find(isIt)),
      );
      all.push(draft);
    }
    return draft;
  }

  protected showLanguage(language: string): void {
    const queryParams = { language: language === DEFAULT_LANGUAGE ? null : language };
    void this.router.navigate([], { queryParams, queryParamsHandling: 'merge', replaceUrl: true });
  }

  protected async addLanguage(): Promise<void> {
    const choices = commonLanguages(this.locale);
    await this.dialogs.form<{ language: string }>({
      title: $localize`Add a language`,
      message: $localize`Patrons get it if their record has exactly this language. For one that is not listed, type its code, such as de-CH.`,
      fields: [
        {
          name: 'language',
          label: $localize`Language`,
          kind: 'choice',
          isRequired: true,
          takesOther: true,
          choices,
        },
      ],
      action: $localize`Add`,
      save: async ({ language }) => {
        this.showLanguage(language.replaceAll('_', '-'));
        return { userErrors: [] };
      },
    });
  }

  protected async delete(notice: NamedNoticeFragment): Promise<void> {
    if (!(await this.actions.delete(notice))) return;
    for (const draft of this.drafts().all) draft.discard();
    await this.router.navigateByUrl(NOTICES_PATH);
  }
}
