import { lengthOf } from '../perl/strings';
import { type Filter, integerOf, textOf } from '../running/values';

/** As Perl's Text::Wrap, whose lines are one character shorter than the width. */
export const wrap: Filter = (text, [width, firstIndent, otherIndent], { budget }) => {
  const columns = (integerOf(width) || 72) - 1;
  const lines: string[] = [];
  let length = 0;
  for (const paragraph of text.split('\n')) {
    const characters = [...paragraph];
    let start = 0;
    do {
      const indent = textOf(lines.length ? otherIndent : firstIndent);
      const limit = start + Math.max(columns - lengthOf(indent), 1);
      let end = Math.min(limit, characters.length);
      while (end > start && end < characters.length && !/\s/.test(characters[end])) end--;
      const cutsWord = end === start;
      lines.push(indent + characters.slice(start, cutsWord ? limit : end).join(''));
      start = cutsWord ? limit : end + 1;
      budget.step();
      budget.fitText((length += lines[lines.length - 1].length));
    } while (start < characters.length);
  }
  return text.endsWith('\n') ? `${lines.slice(0, -1).join('\n')}\n` : lines.join('\n');
};
