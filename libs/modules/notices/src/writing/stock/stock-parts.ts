import type { TemplateText } from '../templates/template.entity';
import type { Transport } from '../templates/transport';

export interface StockNotice {
  name: string;
  templates: Partial<Record<Transport, TemplateText>>;
}

export const plain = (subject: string, body: string): TemplateText => ({
  syntax: 'HANDLEBARS',
  isHtml: false,
  subject,
  body,
});

export const html = (subject: string, body: string): TemplateText => ({
  ...plain(subject, body),
  isHtml: true,
});

const GREETING = 'Dear {{or borrower.preferred_name borrower.surname}},';

const SIGNATURE = `{{branch.branchname}}
{{#if branch.branchphone}}
{{branch.branchphone}}
{{/if}}
{{#if branch.branchemail}}
{{branch.branchemail}}
{{/if}}
`;

export const email = (subject: string, text: string): TemplateText =>
  plain(subject, `${GREETING}\n\n${text}\n\n${SIGNATURE}`);

export const sms = (subject: string, text: string): TemplateText =>
  plain(subject, `{{branch.branchname}}: ${text}`);

/** The address stands where the window of an envelope shows it. */
export const letter = (subject: string, text: string): TemplateText =>
  html(
    subject,
    `<p>
  <strong>{{branch.branchname}}</strong><br>
  {{#if branch.branchaddress1}}{{branch.branchaddress1}}<br>{{/if}}
  {{#if branch.branchcity}}{{branch.branchcity}} {{branch.branchzip}}<br>{{/if}}
  {{branch.branchphone}}
</p>
<p style="margin: 20mm 0 15mm">
  {{borrower.firstname}} {{borrower.surname}}<br>
  {{borrower.streetnumber}} {{borrower.address}}<br>
  {{#if borrower.address2}}{{borrower.address2}}<br>{{/if}}
  {{borrower.city}} {{borrower.state}} {{borrower.zipcode}}
</p>
<p>{{date today}}</p>
<h2>${subject}</h2>
<p>${GREETING}</p>
${text}
<p>{{branch.branchname}}</p>
`,
  );

/** The same words as an e-mail and as a letter. A list is given in both forms. */
export function emailAndLetter(
  subject: string,
  ...paragraphs: (string | { plain: string; html: string })[]
): StockNotice['templates'] {
  const asText = paragraphs.map((each) => (typeof each === 'string' ? each : each.plain));
  const asHtml = paragraphs.map((each) =>
    typeof each === 'string' ? `<p>${each}</p>` : each.html,
  );
  return {
    EMAIL: email(subject, asText.join('\n\n')),
    PRINT: letter(subject, asHtml.join('\n')),
  };
}

/** A line for each loan of a list. */
export function loanList(list: string, line: string): { plain: string; html: string } {
  return {
    plain: `{{#each ${list}}}\n- ${line}\n{{/each}}`,
    html: `<ul>\n  {{#each ${list}}}\n  <li>${line}</li>\n  {{/each}}\n</ul>`,
  };
}
