import { formatCount, normaliseText, quoted, type UserError, userError } from '@carrel/core';
import { CompiledNotice, describeProblem } from '../rendering/compiled-notice';
import { DEFAULT_LANGUAGE } from './fallback';
import { NOTICE_MODULES } from './notice-kinds';
import { MAX_CODE_LENGTH, MAX_NAME_LENGTH } from './notice.entity';
import type { TemplateText } from './template.entity';
import { carriesHtml, MAX_SMS_LENGTH, Transport, TRANSPORT_WORDS } from './transport';

export const MAX_SUBJECT_LENGTH = 1000;
const MAX_BODY_LENGTH = 200_000;

const LANGUAGE_TAG = /^[a-z]{2,3}(-[a-z0-9]{2,8}){0,2}$/i;

/** A body is not trimmed: a printed letter may start with empty lines, to reach an envelope's window. */
export function tidiedText({ syntax, isHtml, subject, body }: TemplateText): TemplateText {
  return {
    syntax,
    isHtml,
    subject: normaliseText(subject),
    body: body.replace(/\r\n?/g, '\n').replace(/\p{Cs}/gu, '\ufffd'),
  };
}

export function tidiedLanguage(language: string | null | undefined): string {
  const tag = language?.trim().replaceAll('_', '-');
  return !tag || tag.toLowerCase() === DEFAULT_LANGUAGE ? DEFAULT_LANGUAGE : tag;
}

export function languageErrors(language: string): UserError[] {
  return language === DEFAULT_LANGUAGE || LANGUAGE_TAG.test(language)
    ? []
    : [
        userError(
          'INVALID',
          `${quoted(language)} is not a language code such as en or fr-CA.`,
          'language',
        ),
      ];
}

export function nameErrors(name: string): UserError[] {
  if (!name) return [userError('REQUIRED', 'Name is required.', 'name')];
  return name.length > MAX_NAME_LENGTH
    ? [userError('TOO_LONG', `A name can have at most ${MAX_NAME_LENGTH} characters.`, 'name')]
    : [];
}

export function noticeCodeErrors(code: string): UserError[] {
  if (!code) return [userError('REQUIRED', 'Code is required.', 'code')];
  if (code.length > MAX_CODE_LENGTH) {
    return [
      userError('TOO_LONG', `A code can have at most ${MAX_CODE_LENGTH} characters.`, 'code'),
    ];
  }
  return /^[A-Z0-9_-]+$/.test(code)
    ? []
    : [
        userError(
          'INVALID',
          'Use only the letters A to Z, digits, hyphens and underscores.',
          'code',
        ),
      ];
}

export function moduleErrors(module: string): UserError[] {
  const known = Object.keys(NOTICE_MODULES);
  return known.includes(module)
    ? []
    : [
        userError(
          'INVALID',
          `${quoted(module)} is not a module. Use one of: ${known.join(', ')}.`,
          'module',
        ),
      ];
}

/** What is wrong with a template, its syntax aside. */
export function limitErrors(
  { isHtml, subject, body }: TemplateText,
  transport: Transport,
): UserError[] {
  const errors: UserError[] = [];
  const tooLong = (what: string, text: string, max: number, field: string): void => {
    const length = text.length > max ? [...text].length : 0;
    if (length <= max) return;
    const message = `${what} can have at most ${formatCount(max)} characters. This one has ${formatCount(length)}.`;
    errors.push(userError('TOO_LONG', message, field));
  };
  tooLong('A subject', subject, MAX_SUBJECT_LENGTH, 'subject');
  if (transport === Transport.SMS) tooLong('A text message', body, MAX_SMS_LENGTH, 'body');
  else tooLong('A template', body, MAX_BODY_LENGTH, 'body');
  if (isHtml && !carriesHtml(transport)) {
    errors.push(
      userError('INVALID', `A message by ${TRANSPORT_WORDS[transport]} can't be HTML.`, 'isHtml'),
    );
  }
  return errors;
}

export function templateErrors(text: TemplateText, transport: Transport): UserError[] {
  const errors = limitErrors(text, transport);
  if (transport === Transport.EMAIL && !text.subject) {
    errors.push(userError('REQUIRED', 'An e-mail needs a subject.', 'subject'));
  }
  if (!text.body.trim()) errors.push(userError('REQUIRED', 'The message is empty.', 'body'));
  if (errors.length > 0) return errors;
  return new CompiledNotice(text).errors.map((problem) =>
    userError('SYNTAX', describeProblem(problem), problem.part),
  );
}
