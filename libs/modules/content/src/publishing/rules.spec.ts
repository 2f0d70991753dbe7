import { bytesSource } from '@carrel/tabular';
import { codeFrom, textIn } from './entries/entry-rules';
import { sanitised } from './html/sanitise';
import { readQuotes } from './quotes/quote-file';

it.each([
  '<table border="1"><thead><tr><th scope="col" style="color:red">A</th></tr></thead></table>',
  '<img src="https://pictures.example/a.png" alt="A" width="20" />',
  '<img src="data:image/png;base64,AAAA" alt="" />',
  '<form action="https://forms.example/ask" method="post"><label for="q">Q</label><textarea id="q" name="q">x</textarea><select name="s"><option value="1">One</option></select><button type="submit">Send</button></form>',
  '<form action="/search"><input name="q" type="search" /></form>',
  '<a href="mailto:desk@library.example" class="button">Write</a>',
])('keeps %s', (html) => expect(sanitised(html)).toEqual({ html, warnings: [] }));

it.each([
  ['a<script>alert(1)</script>', 'a'],
  ['<p onclick="alert(1)">a</p>', '<p>a</p>'],
  ['<a href=" JavaScript:alert(1)">a</a>', '<a>a</a>'],
  ['<iframe srcdoc="<script>alert(1)</script>"></iframe>', ''],
  ['<svg><style><img src=x onerror=alert(1)></style></svg>', ''],
  ['<base href="https://other.example/">', ''],
  ['<form action="javascript:alert(1)">a</form>', '<div>a</div>'],
  ['<form action="/uploads" method="POST">a</form>', '<div>a</div>'],
  ['<input type="password">', '<wbr></wbr>'],
  ['<img name="cookie" src="http://a.example/b">', '<img src="https://a.example/b" />'],
  ['<style>} body { display: none } a {</style>', ''],
  ['<style>a { content: "{" } } body { color: red }</style>', ''],
  ['<select><style></select><img src=x onerror=alert(1)></style>', '<select></select>'],
])('mends %s, and says so', (source, html) =>
  expect(sanitised(source)).toEqual({
    html,
    warnings: expect.arrayContaining([expect.any(String)]),
  }),
);

it.each([
  '<textarea></textarea/><img src=x onerror=alert(1)></textarea>',
  '<textarea/>&lt;/textarea&gt;&lt;img src=x onerror=alert(1)&gt;',
  '<style/>&lt;/style&gt;&lt;img src=x onerror=alert(1)&gt;',
  '<style>/*</style/><img src=x onerror=alert(1)>*/</style>',
  '<select><style>/*<input><img src=x onerror=alert(1)>*/</style></select>',
])('lets no tag out of the text of %s', (source) =>
  expect(sanitised(source).html).not.toContain('<img'),
);

it('keeps a comparison in a media query', () => {
  expect(sanitised('<style>@media (width < 40em) { p { margin: 0 } }</style>').html).toContain(
    '(width < 40em)',
  );
});

it('confines a style element to its own text', () => {
  expect(sanitised('<style>p > a { color: red }</style>').html).toBe(
    '<style>@scope {p > a { color: red }}</style>',
  );
});

it.each([
  [['FR_ca'], 'fr-CA'],
  [['fr-BE'], 'fr'],
  [['pt'], 'pt-BR'],
  [['de', 'fr'], 'fr'],
  [['de', null], 'default'],
  [['default', 'fr'], 'default'],
])('gives a reader of %j the text in %s', (wanted, language) => {
  const texts = ['default', 'fr-CA', 'fr', 'pt-BR'].map((each) => ({ language: each }));
  expect(textIn(texts, wanted)).toEqual({ language });
});

it.each([
  ['Café hours: 9–5!', 'cafe-hours-9-5'],
  ['?!', 'entry'],
])('makes a code from %s', (title, code) => expect(codeFrom(title)).toBe(code));

it.each([
  ['no header', '"Ann","Read, then sleep."\n', [['Ann', 'Read, then sleep.', false]]],
  ['a header in another order', 'Quote;Author\nRead.;Ann\n', [['Ann', 'Read.', false]]],
  [
    'a source that is a column name',
    'Ann,One\nAuthor,Two\n',
    [
      ['Ann', 'One', false],
      ['Author', 'Two', false],
    ],
  ],
  ['a comma without quotes', 'Ann,Read, then sleep.\n', [['Ann', 'Read, then sleep.', true]]],
  ['a character that was lost', 'Zo\ufffd,Read.\n', [['Zo\ufffd', 'Read.', true]]],
  ['no source at all', ',Read.\n', [['', 'Read.', false]]],
])('reads quotes with %s', async (_name, file, expected) => {
  const { value } = await readQuotes(bytesSource(Buffer.from(file)));
  expect(value.map(({ source, text, problem }) => [source, text, !!problem])).toEqual(expected);
});
