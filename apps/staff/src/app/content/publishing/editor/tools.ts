import type { Dialogs, Field, IconName, Values } from '@carrel/web';
import type { ChainedCommands, Editor } from '@tiptap/core';

export interface Tool {
  label: string;
  icon?: IconName;
  /** Given for a tool that is on or off. */
  isOn?(editor: Editor): boolean;
  run(editor: Editor, dialogs: Dialogs): unknown;
}

type Command = (chain: ChainedCommands) => ChainedCommands;

const runs =
  (command: Command) =>
  (editor: Editor): boolean =>
    command(editor.chain().focus()).run();

function toggle(label: string, icon: IconName, name: string, command: Command): Tool {
  return { label, icon, isOn: (editor) => editor.isActive(name), run: runs(command) };
}

function alignment(label: string, icon: IconName, side: string): Tool {
  const blockOf = (editor: Editor): string =>
    editor.isActive('heading') ? 'heading' : 'paragraph';
  const styleOf = (editor: Editor): CSSStyleDeclaration => {
    const { style } = document.createElement('p');
    style.cssText = editor.getAttributes(blockOf(editor))['style'] ?? '';
    return style;
  };
  return {
    label,
    icon,
    isOn: (editor) => styleOf(editor).textAlign === side,
    run: (editor) => {
      const style = styleOf(editor);
      style.textAlign = style.textAlign === side ? '' : side;
      editor
        .chain()
        .focus()
        .updateAttributes(blockOf(editor), { style: style.cssText || null })
        .run();
    },
  };
}

/** A tool that asks for the attributes of a node or mark, starting from those that it has. */
function asks(
  label: string,
  icon: IconName,
  name: string,
  fields: Field[],
  command: (values: Values) => Command,
): Tool {
  return {
    label,
    icon,
    run: async (editor, dialogs) => {
      let answer: Values = {};
      const isGiven = await dialogs.form({
        title: label,
        action: $localize`Insert`,
        fields: fields.map((field) => ({ ...field, isWide: true })),
        initial: editor.getAttributes(name),
        save: async (values) => ((answer = values), { userErrors: [] }),
      });
      if (isGiven) runs(command(answer))(editor);
    },
  };
}

const ADDRESS = $localize`Address`;

/** "example.org/hours" is another site, though a browser would look for it on this one. */
const addressOf = (typed: unknown): string =>
  String(typed)
    .trim()
    .replace(/^(?=[\w-]+(\.[\w-]+)+(\/|$))/, 'https://');

const linking =
  (href: string): Command =>
  (chain) =>
    chain.extendMarkRange('link').command(({ tr, commands }) =>
      tr.selection.empty
        ? commands.insertContent({
            type: 'text',
            text: href,
            marks: [{ type: 'link', attrs: { href } }],
          })
        : commands.setLink({ href }),
    );

export const TOOLS: Tool[] = [
  toggle($localize`Heading`, 'title', 'heading', (it) => it.toggleHeading({ level: 2 })),
  toggle($localize`Bold`, 'formatBold', 'bold', (it) => it.toggleBold()),
  toggle($localize`Italic`, 'formatItalic', 'italic', (it) => it.toggleItalic()),
  toggle($localize`Underline`, 'formatUnderlined', 'underline', (it) => it.toggleUnderline()),
  toggle($localize`Bulleted list`, 'formatListBulleted', 'bulletList', (it) =>
    it.toggleBulletList(),
  ),
  toggle($localize`Numbered list`, 'formatListNumbered', 'orderedList', (it) =>
    it.toggleOrderedList(),
  ),
  toggle($localize`Quotation`, 'formatQuote', 'blockquote', (it) => it.toggleBlockquote()),
  alignment($localize`Centre`, 'formatAlignCenter', 'center'),
  alignment($localize`Align right`, 'formatAlignRight', 'right'),
  asks(
    $localize`Link`,
    'link',
    'link',
    [{ name: 'href', label: ADDRESS, isRequired: true, hint: $localize`Such as /pages/about.` }],
    ({ href }) => linking(addressOf(href)),
  ),
  { label: $localize`Remove link`, icon: 'linkOff', run: runs((it) => it.unsetLink()) },
  asks(
    $localize`Picture`,
    'image',
    'image',
    [
      {
        name: 'src',
        label: ADDRESS,
        isRequired: true,
        hint: $localize`The link of a public upload, or of a picture on another site.`,
      },
      { name: 'alt', label: $localize`Description`, hint: $localize`For people who can't see it.` },
    ],
    ({ src, alt }) =>
      (it) =>
        it.setImage({ src: addressOf(src), alt: String(alt ?? '') }),
  ),
  {
    label: $localize`Table`,
    icon: 'table',
    run: runs((it) => it.insertTable({ rows: 3, cols: 2 })),
  },
  { label: $localize`Undo`, icon: 'undo', run: runs((it) => it.undo()) },
  { label: $localize`Redo`, icon: 'redo', run: runs((it) => it.redo()) },
];

export const TABLE_TOOLS: Tool[] = [
  { label: $localize`Add a row`, run: runs((it) => it.addRowAfter()) },
  { label: $localize`Add a column`, run: runs((it) => it.addColumnAfter()) },
  { label: $localize`Delete the row`, run: runs((it) => it.deleteRow()) },
  { label: $localize`Delete the column`, run: runs((it) => it.deleteColumn()) },
  { label: $localize`Delete the table`, run: runs((it) => it.deleteTable()) },
];
