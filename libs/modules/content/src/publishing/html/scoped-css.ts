/** Comments, strings and addresses, in which a brace is no brace. */
const OPAQUE = /\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\burl\([^"'()\\]*\)/gi;

/** Any < but that of a comparison, such as `(width < 40em)`. */
const TAG_START = /<(?![\s=\d])/g;

/** Rules that reach only into the element that holds their <style>. Null if they are not well formed. */
export function scopedCss(css: string): string | null {
  const bare = css.replace(OPAQUE, '');
  if (/["'\\]|\/\*/.test(bare) || bare.match(TAG_START)) return null;
  let depth = 0;
  for (const [brace] of bare.matchAll(/[{}]/g)) {
    depth += brace === '{' ? 1 : -1;
    if (depth < 0) return null;
  }
  // Inside a <select>, some browsers ignore <style> and read its text as markup.
  return depth === 0 ? `@scope {${css.replace(TAG_START, '\\3c ')}}` : null;
}
