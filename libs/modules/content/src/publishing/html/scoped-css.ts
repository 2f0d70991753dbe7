/** Comments, strings and addresses, in which a brace is no brace. */
const OPAQUE = /\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\burl\([^"'()\\]*\)/gi;

/** Rules that reach only into the element that holds their <style>. Null if they are not well formed. */
export function scopedCss(css: string): string | null {
  const bare = css.replace(OPAQUE, '');
  if (/["'\\<]|\/\*/.test(bare) || css.includes('</')) return null;
  let depth = 0;
  for (const [brace] of bare.matchAll(/[{}]/g)) {
    depth += brace === '{' ? 1 : -1;
    if (depth < 0) return null;
  }
  return depth === 0 ? `@scope {${css}}` : null;
}
