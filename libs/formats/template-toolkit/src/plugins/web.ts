import { html, uri } from '../builtins/escaping';
import { asMarkup } from '../markup';
import {
  type Context,
  Hash,
  keyOf,
  type Methods,
  type Plugin,
  splitArguments,
  Stateful,
  textOf,
  type Value,
} from '../running/values';

const [OPEN, CLOSE, QUOTE, JOINT] = ['<', '>', '"', '&amp;'].map(asMarkup);

function attributes(named: Value, context: Context): string {
  let text = '';
  for (const [name, value] of named instanceof Hash ? named.pairs() : []) {
    text += `${text && ' '}${nameOf(name)}=${QUOTE}${html(textOf(value), context)}${QUOTE}`;
    context.budget.fitText(text.length);
  }
  return text;
}

/** Data could stand here, and must not bring attributes of its own. */
function nameOf(value: Value): string {
  return keyOf(value).replace(/[^\w:.-]/g, '');
}

const HTML_METHODS: Methods<null> = {
  escape: (_none, [text], context) => html(textOf(text), context),
  url: (_none, [text]) => uri(textOf(text)),
  attributes: (_none, [named], context) => attributes(named, context),
  element(_none, args, context) {
    const [name, named] = args[0] instanceof Hash ? (args[0].pairs()[0] ?? []) : args;
    const text = attributes(named, context);
    return name ? `${OPEN}${nameOf(name)}${text && ' '}${text}${CLOSE}` : '';
  },
};

export const htmlPlugin: Plugin = () => new Stateful(null, HTML_METHODS);

export const urlPlugin: Plugin = (args, { budget }) => {
  const [[base], fixed] = splitArguments(args);
  return (later) => {
    const [[otherBase], added] = splitArguments(later);
    let query = '';
    for (const [name, values] of new Hash([...fixed.pairs(), ...added.pairs()]).pairs()) {
      for (const value of values === undefined || values === '' ? [] : [values].flat()) {
        query += `${query && JOINT}${uri(name)}=${uri(textOf(value))}`;
        budget.step();
        budget.fitText(query.length);
      }
    }
    const address = textOf(otherBase) || textOf(base);
    return budget.spendText(address && query ? `${address}?${query}` : address + query);
  };
};
