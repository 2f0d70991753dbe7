import {
  Exception,
  keyOf,
  type Method,
  type Methods,
  numberOf,
  type Plugin,
  Stateful,
} from '../running/values';

function numeric(work: (...values: number[]) => number): Method<null> {
  return (_none, args) => {
    const result = work(numberOf(args[0]), numberOf(args[1]));
    if (Number.isNaN(result)) throw new Exception('undef', 'This calculation has no answer.');
    return result;
  };
}

function readDigits(text: string, radix: number): number {
  return (
    parseInt(
      text.replace(/^0?[xb]/i, (prefix) => (radix === 16 && /b/i.test(prefix) ? prefix : '')),
      radix,
    ) || 0
  );
}

const PLAIN = [
  'abs',
  'atan2',
  'cos',
  'exp',
  'log',
  'sin',
  'sqrt',
  'tan',
  'acos',
  'asin',
  'atan',
  'sinh',
  'cosh',
  'tanh',
] as const;

const METHODS: Methods<null> = {
  ...Object.fromEntries(PLAIN.map((name) => [name, numeric(Math[name])])),
  int: numeric(Math.trunc),
  pow: numeric(Math.pow),
  pi: () => Math.PI,
  rand: numeric((most) => Math.random() * (most || 1)),
  rad2deg: numeric((radians) => (radians * 180) / Math.PI),
  deg2rad: numeric((degrees) => (degrees * Math.PI) / 180),
  hex: (_none, [text]) => readDigits(keyOf(text), 16),
  oct(_none, [value]) {
    const text = keyOf(value);
    return readDigits(text, /^0?x/i.test(text) ? 16 : /^0?b/i.test(text) ? 2 : 8);
  },
};

export const mathPlugin: Plugin = () => new Stateful(null, METHODS);
