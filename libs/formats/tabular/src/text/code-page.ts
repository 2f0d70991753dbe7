import iconv from 'iconv-lite';
import { ENCODINGS, isUnicode } from './encodings';

// Statistical detectors such as chardet need running text and don't know Mac Roman, while a table
// may hold three accented names. So each code page is tried, and judged by the words that it gives.

const LIKELY = 1;
const UNUSUAL = 0.5;
const UNLIKELY = -1;

/** The accented letters of a language. Those of one word should all come from one language. */
const LATIN_ALPHABETS = [
  'àâæçéèêëîïôœùûü', // French
  'äöüßé', // German
  'áéíñóúüç', // Spanish
  'áàâãçéêíóôõú', // Portuguese
  'àçèéíìïòóùúü', // Italian, Catalan
  'æøåéü', // Danish, Norwegian
  'åäöéü', // Swedish, Finnish
  'áðéíóúýþæö', // Icelandic
  'áäčďéěíĺľňóôřšťúůýž', // Czech, Slovak
  'ąćęłńóśźż', // Polish
  'áéíóöőúüű', // Hungarian
  'čćđšž', // Croatian, Slovene
  'ăâîşţ', // Romanian
  'âçğıîöşûü\u0307', // Turkish, whose İ keeps its dot in lower case
  'ąčęėįšųūž', // Lithuanian
  'āčēģīķļņšūž', // Latvian
  'äöõüšž', // Estonian
].map((letters) => new RegExp(`^[a-z${letters}]+$`));

/** Letters in places where their languages seldom put them, in lower case. */
const UNUSUAL_SPELLING = new RegExp(
  [
    '[èø][aeiouáí]|[aeiou]è$|iæ|[ìòù].|ñ(?![aeiouáéíóú])|œ(?![ui])|õ(?!e)|û[^lnrt]|ê$',
    '.þ|ý[^r]|[^aeiouáéíóúýæörg]ð|^[ðß]|[^aeiouy]ï',
    '[^aeiouyáéíýāēīū][šž][^aeiouyáéíýěėāēīū]|ř[rl]|ň[ei]|ń[aeiou]|(^|[^aeıioöuü])ğ',
    'ı[^aeıioöuü]+[ei]|[eiöü][^aeıioöuü]+ı',
    '^[ыьъ]|[аеиоуыэюя][ыьъ]|[бвгджзклмнпрстфхцчшщ]й|[бвгджзклмнпрстфхцчшщ]{4}',
    'ς.|σ$|[άέήίόύώ].*[άέήίόύώ]|[ךםןףץ].|[כמנפצ]$|ة.',
  ].join('|'),
);

/** Other scripts: their letters, and the commonest of them. */
const SCRIPTS: [RegExp, RegExp][] = [
  [/^[а-яёіїєґўјљњћџђ]+$/, /[аеиоунтрслвкмдя]/g],
  [/^[ά-ώ]+$/, /[αάεέηήιίοόυύνρστςκπμλ]/g],
  [/^[א-ת]+$/, /[יוהאלרמבנתשדםן]/g],
  [/^[ء-يپچژکگ]+$/, /[اليمنرودبهعةسح]/g],
  [/^[\u0e01-\u0e4e]+$/, /[านรอกเมงยวสดทชพล]/g],
];

/** Code pages of two bytes a character, and the bytes of their everyday characters. */
const EVERYDAY_PAIRS: Record<string, RegExp> = {
  shift_jis: /^([\x81-\x83\x88-\x98][@-\xfc])+$/,
  'euc-kr': /^([\xb0-\xc8][\xa1-\xfe])+$/,
  gb18030: /^([\xb0-\xd7][\xa1-\xfe])+$/,
  big5: /^([\xa4-\xc6][@-~\xa1-\xfe])+$/,
};

const ODD_CAPITALS = /(?![a-z][A-Z])\p{Ll}\p{Lu}|(?![A-Z]{2}[a-z])\p{Lu}{2}(?!ß)\p{Ll}/u;
const OUTER_PUNCTUATION = /^[“‘«„¿¡]+|[”’»“…°ºª®™]+$/g;
const COMMON_SYMBOLS = /^[–—…€£§°•·©®™«»“”‘’½×ºª]+$/;
const ELISION = /^(\p{L}{1,2}|dell)[’´](?=\p{L})|[’´](s|t|ll|re|ve)$/iu;

/** Picks the code page for some words, which are given with one character for each byte. */
export function guessCodePage(rawWords: string[]): string {
  const bytes = Buffer.from(rawWords.join('\n'), 'latin1');
  const scores = ENCODINGS.filter(({ name }) => !isUnicode(name)).map(({ name }) => {
    const texts = iconv.decode(bytes, name).split('\n');
    const each =
      name in EVERYDAY_PAIRS
        ? texts.map((text, index) => scorePairs(text, rawWords[index], EVERYDAY_PAIRS[name]))
        : texts.map(scoreText);
    return { name, total: each.reduce((sum, score) => sum + score, 0) };
  });
  return scores.reduce((best, next) => (next.total > best.total ? next : best)).name;
}

function scorePairs(text: string, raw: string, everyday: RegExp): number {
  if (/[\ufffda-z]/i.test(text)) return UNLIKELY;
  return everyday.test(raw) ? LIKELY * 0.9 : 0;
}

function scoreText(text: string): number {
  const words = text.split(/[@[-`{-~\xa0]/).filter((word) => /[^ -~]/.test(word));
  return Math.min(LIKELY, ...words.map(scoreWord));
}

function scoreWord(word: string): number {
  if (COMMON_SYMBOLS.test(word)) return LIKELY;
  const bare = word.replace(ELISION, '');
  const parts = bare.replace(OUTER_PUNCTUATION, '').split(/[’–—]/);
  const score = Math.min(...parts.map(scoreLetters));
  return parts[0] === bare ? score : Math.min(score, LIKELY * 0.75);
}

function scoreLetters(word: string): number {
  if (ODD_CAPITALS.test(word)) return UNLIKELY;
  const lower = word.toLowerCase();
  const best = UNUSUAL_SPELLING.test(lower) ? UNUSUAL : LIKELY;
  if (LATIN_ALPHABETS.some((alphabet) => alphabet.test(lower))) {
    return /[a-z]|^[àéèáå]$/.test(lower) ? best : 0;
  }
  const script = SCRIPTS.find(([letters]) => letters.test(lower));
  if (!script) return UNLIKELY;
  const commonShare = (lower.match(script[1])?.length ?? 0) / lower.length;
  return lower.length === 1 ? 0 : (best * (1 + commonShare)) / 2;
}
