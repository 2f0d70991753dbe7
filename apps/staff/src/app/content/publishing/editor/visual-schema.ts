import { Extension, type Extensions, generateHTML, generateJSON } from '@tiptap/core';
import Image from '@tiptap/extension-image';
import { Table, TableCell, TableHeader, TableRow } from '@tiptap/extension-table';
import StarterKit from '@tiptap/starter-kit';

const STYLED = [
  ...['paragraph', 'heading', 'blockquote', 'bulletList', 'orderedList', 'listItem', 'image'],
  ...['table', 'tableRow', 'tableCell', 'tableHeader'],
];

const KeptAttributes = Extension.create({
  name: 'keptAttributes',
  addGlobalAttributes: () => [
    {
      types: STYLED,
      attributes: Object.fromEntries(
        ['style', 'class', 'lang', 'dir'].map((name) => [name, { default: null }]),
      ),
    },
  ],
});

export const EXTENSIONS: Extensions = [
  StarterKit.configure({
    trailingNode: false,
    link: { openOnClick: false, HTMLAttributes: { target: null, rel: null } },
  }),
  Image.configure({ inline: true, allowBase64: true }),
  // Without the column widths that the editor would write into every table.
  Table.extend({ renderHTML: ({ HTMLAttributes }) => ['table', HTMLAttributes, ['tbody', 0]] }),
  TableRow,
  TableCell,
  TableHeader,
  KeptAttributes,
];

const SAME_TAGS: Record<string, string> = { b: 'strong', i: 'em', strike: 's' };

/** Every element, attribute and comment of some HTML, in words that its author would know. */
function partsOf(content: DocumentFragment): { key: string; name: string }[] {
  const parts = [];
  const nodes = document.createTreeWalker(
    content,
    NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_COMMENT,
  );
  for (let node = nodes.nextNode(); node; node = nodes.nextNode()) {
    if (!(node instanceof Element)) {
      parts.push({ key: 'comment', name: '<!-- -->' });
      continue;
    }
    const tag = SAME_TAGS[node.localName] ?? node.localName;
    parts.push({ key: tag, name: `<${tag}>` });
    for (const { name, value } of Array.from(node.attributes)) {
      const meaning = name === 'style' ? (node as HTMLElement).style.cssText : value;
      parts.push({ key: `${tag} ${name}=${meaning}`, name: `<${tag} ${name}>` });
    }
  }
  return parts;
}

/** Nothing in a template loads or runs. */
function parsed(html: string): DocumentFragment {
  return Object.assign(document.createElement('template'), { innerHTML: html }).content;
}

/** What would be lost if the visual editor read this HTML and wrote it again. */
export function lostInVisualEditor(html: string): string[] {
  const before = parsed(html);
  const after = parsed(generateHTML(generateJSON(html, EXTENSIONS), EXTENSIONS));
  const kept = new Map<string, number>();
  for (const { key } of partsOf(after)) kept.set(key, (kept.get(key) ?? 0) + 1);
  const lost = partsOf(before).filter(({ key }) => {
    const left = kept.get(key) ?? 0;
    kept.set(key, left - 1);
    return left <= 0;
  });
  const names = [...new Set(lost.map(({ name }) => name))];
  const [was, is] = [before, after].map(({ textContent }) => textContent?.replace(/\s/g, ''));
  return names.length === 0 && was !== is ? [$localize`some of its text`] : names;
}
