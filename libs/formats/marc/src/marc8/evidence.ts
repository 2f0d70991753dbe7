import type { ByteText } from '../file-text';
import { matchFrom } from '../segments';

/**
 * Nearly any bytes are valid in both MARC-8 and Windows-1252, so they are told apart by which gives
 * the likelier words. Each byte past ASCII is weighed by the first pattern that fits there: above
 * zero for MARC-8, below for Windows-1252. The comments read the same bytes in both ways.
 */
const WEIGHTS: [RegExp, number][] = [
  // The two halves of a tie, or an underscore, in romanised words
  [/\xeb[\xe0-\xfe]?[^ ]\xec|\xfa[nN]\xfb|\xf6[a-zA-Z]\xf6h/y, 6],
  // The second half of those, and Vietnamese letters with two accents
  [/(?<=[\xeb\xfa\xf6].)[\xec\xfb\xf6]/y, 0],
  [/([\xe0-\xe4\xf2][\xe3\xe6]|[\xe3\xe6][\xe0-\xe4\xf2])[aeoAEO]/y, 3],
  // É or âE, ớ or â¼
  [/[\xe0-\xf9][A-Z\xac\xad\xb2\xb5\xb8\xbc\xbd]|[\xe0-\xf9]&#x/y, 3],
  // é or âe, ü or èu, ç or ðc, ḥ or òh: common letters, or pairs that no language has
  [/[\xe0-\xe2\xe5\xe6\xe8][aeiouy]|\xe3[aeiu]|\xe4[ao]|\xe7[gmnz]|\xea[au]|\xee[ou]/y, 3],
  [/\xf0[cgklnst]|\xf2[aeiouydhtz]|\xf7[st]/y, 3],
  // España or Espaäna, Miloš or Miloés
  [/(?<=[aeiouAEIOU])(\xe4n|\xe2[cnsz])/y, 3],
  [/(?<=[aeiouy])(?<![gq]u)\xe9[cnrsz]/y, 1],
  // Nią or Niña, Přez or Pérez, Sô or São: either may be meant
  [/\xe9[cesz]|\xe2[cnsz]|\xf1[aeiu]|\xe7e|\xf2[a-z]/y, -0.5],
  [
    /\xe9[dlnrt]|\xe3[ocghjswy]|\xe4[einuy]|\xe2[lr]|\xe6g|\xef[mn]|\xf4[lr]|\xf6[a-z]|\xf8[ou]/y,
    -1,
  ],
  // ©1999 or Ã1999, £5 or ¹5, and the other way round
  [/[\xc2\xc3\xb9] ?\d/y, 3],
  [/[\xa9\xa3] ?\d/y, -3],
  // Słowo or S±owo, Straße or StraÇe: a sign or a capital in the middle of a word
  [/(?<=[a-zA-Z\x80-\xff])[\xa7\xae\xb0-\xb8\xba\xbc\xbd][a-z\xe0-\xf9]|(?<=[a-z])\xc7/y, 3],
  // ℓngel or Ángel, and ¿land or Åland when no question mark follows
  [/([\xc0-\xc4\xc7\xc8]|\xc5(?![^?]{1,200}\?)|\xc6(?![^!]{1,200}!))[a-z]/y, -2],
  // MARC-8's other letters and signs
  [/[\x88\x89\x8d\x8e\xa1-\xae\xb0-\xba\xbc\xbd\xc0-\xc8]/y, 0],
];
/** An accent on nothing or on an unlikely letter, or a byte that MARC-8 does not use. */
const NOT_MARC_8 = -3;

/** Above zero if the bytes look more like MARC-8, below if they look more like Windows-1252. */
export function marc8Evidence(bytes: ByteText): number {
  // A name that a record repeats counts once.
  const weights = new Map<string, number>();
  for (const { index } of bytes.matchAll(/[\x80-\xff]/g)) {
    const context = bytes.slice(Math.max(0, index - 1), index + 2);
    if (weights.has(context)) continue;
    const found = WEIGHTS.find(([pattern]) => matchFrom(pattern, bytes, index));
    weights.set(context, found?.[1] ?? NOT_MARC_8);
  }
  return [...weights.values()].reduce((sum, weight) => sum + weight, 0);
}
