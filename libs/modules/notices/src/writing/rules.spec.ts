import { printableDocument } from './documents/html-document';
import { sanitiseNoticeHtml } from './documents/sanitise';
import { templateWarnings } from './preview/template-warnings';
import { applicableTemplate } from './templates/fallback';
import { cutSms } from './templates/transport';

const IN_ORDER = [
  { libraryCode: 'CPL', language: 'fr-CA' },
  { libraryCode: null, language: 'fr-CA' },
  { libraryCode: 'CPL', language: 'default' },
  { libraryCode: null, language: 'default' },
];
const OTHERS = [
  { libraryCode: 'MPL', language: 'fr-CA' },
  { libraryCode: 'CPL', language: 'de' },
];

it.each([0, 1, 2, 3, 4])('falls back to the next template when %i are missing', (missing) => {
  const templates = [...OTHERS, ...IN_ORDER.slice(missing).reverse()];
  expect(applicableTemplate(templates, { libraryCode: 'cpl', language: 'fr_ca' })).toBe(
    IN_ORDER[missing] ?? null,
  );
});

it.each([
  ['leaves a text that fits', '0123456789', '0123456789'],
  ['ends a cut text with dots', '0123456789a', '0123456...'],
  ['counts an emoji as one, and does not halve it', '📚'.repeat(11), `${'📚'.repeat(7)}...`],
])('an SMS: %s', (_name, text, expected) => expect(cutSms(text, 10)).toBe(expected));

it.each([
  ['<p onclick="x()">a<script>x()</script></p>', '<p>a</p>'],
  ['<a href="javascript:x()">a</a><iframe src="/">b</iframe>', '<a>a</a>'],
  ['<meta http-equiv="refresh" content="0"><form action="/">a</form>', 'a'],
  [
    '<html><title>T</title><body style="width:7cm">a</body></html>',
    '<div style="width:7cm">a</div>',
  ],
  ['<style>p > b { color: red }</style>', '<style>p > b { color: red }</style>'],
  [
    '<center><font size="2">a &amp; b</font></center>',
    '<center><font size="2">a &amp; b</font></center>',
  ],
  ['<style/>&lt;/style&gt;&lt;form&gt;', '<style></style>&lt;/style&gt;&lt;form&gt;'],
  ['<style></style/><form></style>', '<style><\\/style/><form></style>'],
  ['<table><tr><td>never closed', '<table><tr><td>never closed</td></tr></table>'],
])('sanitises %s', (html, expected) => expect(sanitiseNoticeHtml(html)).toBe(expected));

it('keeps plain text and a stylesheet from becoming markup in a document', () => {
  const document = printableDocument([{ body: '<b>a', isHtml: false }], {
    title: '</title><b>',
    css: 'p {} </style><b>',
    isSlip: false,
  });
  expect(document).not.toContain('<b>');
  expect(document).toContain('&#60;b&#62;a');
});

it.each([
  ['<p>Dear</p>', false, /looks like HTML/],
  ['Dear <<firstname>>,\n\nHello', true, /lines run together/],
  ['<p><img src="https://library.example/logo.png"></p>', true, /can't be printed/],
  ['<p><script></script></p>', true, /Scripts are left out/],
  ['<<borrowers.city >>', false, /has a space/],
])('warns of %j', (body, isHtml, warning) => {
  expect(templateWarnings({ syntax: 'KOHA', isHtml, subject: '', body }, 'PRINT')).toMatchObject([
    { message: expect.stringMatching(warning) },
  ]);
});
