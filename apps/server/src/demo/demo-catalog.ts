import {
  completeIsbn13,
  ITEM_TYPE_TABLE,
  ItemStore,
  type NewItem,
  RecordStore,
} from '@carrel/catalog';
import { addDays, Clock, RecordEditor, type Transaction } from '@carrel/core';
import { type DataField, DEFAULT_LEADER, type MarcRecord } from '@carrel/marc';
import type { INestApplicationContext } from '@nestjs/common';
import { demand } from '../cli/command';

/** Each work is "title|subject|summary". */
interface Shelf {
  type: string;
  location: string;
  /** A shelf of facts has a class number here, and one of stories a word. */
  mark: string;
  works: string[];
}

const SHELVES: Shelf[] = [
  {
    type: 'BK',
    location: 'FIC',
    mark: 'FIC',
    works: [
      'The lighthouse at low tide|Lighthouses|A keeper finds that her lamp is being answered from the sea.',
      'A map of borrowed rooms|Lodgers|Eleven lodgers, one house, and a floor plan that will not stay put.',
      'The marmalade conspiracy|Contests|The village fête turns bitter when the champion jar is swapped.',
      'Café des Étourneaux|Coffeehouses|Forty years of one corner table, told by its waiters.',
      'Winter in a teacup|Sisters|Two sisters inherit a tea shop and a feud.',
      'The clockmaker who was late|Time|He has mended every clock in town, and missed every appointment.',
      'Señora Almendra takes the train|Railroad travel|A widow buys a ticket to the end of the line, and keeps going.',
      'Salt for the ferryman|Ferries|The last ferry of the night has one passenger too many.',
      'An inventory of small thunders|Families|A family history, told through its slammed doors.',
      'The orchard thieves|Orchards|Three pensioners plan the theft of a pear tree.',
      'Nobody waters the moon|Space colonies|The first lunar gardener has a slug problem.',
      'Murder in the margins|Librarians|Someone is confessing in pencil, one library book at a time.',
      'The second-best detective|Detectives|She gets the cases that her famous brother finds dull.',
      'Über den Nebelsee|Lakes|A rower crosses a misty lake and lands a year early.',
      'Letters to a paper tiger|Letters|A complaints clerk falls for his most faithful complainant.',
      'The glass accordion|Musicians|An instrument that can be played only once goes on tour.',
      'Seven suppers in Fairfield|Neighbors|A street agrees to dine together for a week, and regrets it.',
      'The cartographer of puddles|Rain|After each storm she maps a country that dries by noon.',
      'Robots prefer Thursdays|Robots|The machines go on strike, and ask only for a day off.',
      'What the heron owed|Marshes|A debt is handed down through five generations of a marsh.',
      'The understudy of Łąka Street|Theaters|After twenty years in the wings, her night comes.',
      'A comet for Mrs. Pell|Comets|An amateur astronomer is sure that it is slowing down to look.',
      'The night baker|Bakers|Every loaf holds the dream of whoever was asleep upstairs.',
      'Smörgåsbord for one|Cooks|A retired chef learns to cook small.',
      'The tide table murders|Detectives|Each alibi depends on the height of the water.',
      'Dragons in the ledger|Dragons|An auditor is sent to count a hoard.',
      'The quiet carriage|Railroad travel|Six strangers solve a crime without a word.',
      'Honey & vinegar|Beekeepers|Rival beekeepers find that their bees have made peace.',
      'The island that came back|Islands|It sank in 1840. Now it wants its post.',
      'O verão das andorinhas|Summer|A boy counts swallows through the last summer of a village.',
      'The umbrella exchange|Lost articles|A lost property office matches owners with better lives.',
      'Last orders at the Inkwell|Authors|A pub full of writers, and nobody has finished a book.',
    ],
  },
  {
    type: 'BK',
    location: 'GEN',
    mark: '500',
    works: [
      'A short history of the long weekend|Leisure|How Monday lost some of its power.',
      'Moss : a slow biography|Mosses|The patient life of the plant that came first.',
      'Bread for impatient people|Bread|Forty loaves, and none needs a starter with a name.',
      'The secret life of staircases|Architecture|Why we climb the way we do.',
      'Knots for the nervous sailor|Sailing|Twelve knots that hold while you panic.',
      'Counting crows properly|Birds|A field guide to statistics, and to crows.',
      'The balcony farmer|Gardening|A year of harvests from two square metres.',
      'Clouds and their excuses|Weather|What the sky meant to do, and why it rained.',
      'Crème brûlée and other controlled fires|Desserts|Kitchen chemistry for those with a blowtorch.',
      'How bridges make up their minds|Bridges|Forces, failures and the art of standing still.',
      'The pocket astronomer|Astronomy|The night sky from a bus stop.',
      'Mend it twice|Clothing|Darning and patching for people who got it wrong once.',
      'Ink : a stain on history|Printing|From soot and oak galls to the leaking pen.',
      'Walking the Inkwell Way|Hiking|Ninety miles in nine days, with every bench rated.',
      'Mathematics for the bath|Mathematics|Thirty puzzles that need no paper.',
      'The octopus next door|Marine animals|A diver spends a year with a clever neighbour.',
      'Sleep, and how to miss it|Sleep|The science of three in the morning.',
      'Piñatas of the world|Festivals|The craft of making things to be broken.',
      'Money explained to my cat|Personal finance|Saving and borrowing for an indifferent audience.',
      'The bicycle whisperer|Bicycles|Every squeak, and what it wants.',
      'Centerville in old postcards|Local history|Two hundred views, most with the same horse.',
      'A beginner’s guide to beginning|Habits|First steps, and a few second ones.',
    ],
  },
  {
    type: 'BK',
    location: 'CHILD',
    mark: 'J',
    works: [
      'The badger who hated Tuesdays|Badgers|Bertram hides Tuesday, and the week falls over.',
      'Zoë and the upside-down zoo|Zoos|The bats are the only ones who feel at home.',
      'Ten sleepy tractors|Counting|A counting book that ends in the barn.',
      'My grandmother is a pirate|Pirates|It would explain the parrot.',
      'The sock that ran away|Socks|One sock sees the world, and misses its twin.',
      'Dinosaurs at the dentist|Dinosaurs|Sixty teeth, and a very small chair.',
      'Niño and the paper boat|Boats|A boat made of homework sails for the sea.',
      'The very polite volcano|Volcanoes|It has been holding it in for ages.',
      'Owl learns to whisper|Owls|Story time is hard with a big hoot.',
      'Professor Pickle goes to Mars|Space flight|She has packed everything except the map.',
      'Where do puddles go?|Rain|A first book about water.',
      'The dragon in class three|Dragons|The new pupil is good at sums and toast.',
    ],
  },
  {
    type: 'DVD',
    location: 'AV',
    mark: 'DVD',
    works: [
      'The great custard robbery|Comedy films|A gang takes the wrong tanker.',
      'Penguins of the high street|Nature films|A colony moves into a closed freezer shop.',
      'Midnight at Midway|Detective films|A signalman sees a train that is on no timetable.',
      'Le dernier métronome|Musical films|An orchestra loses its sense of time.',
      'Attack of the fifty-foot librarian|Science fiction films|She only wants some quiet.',
      'Yoga for the unbendable|Exercise|Six gentle lessons, mostly lying down.',
      'The snail grand prix|Animated films|The race of the century, which is how long it takes.',
    ],
  },
  {
    type: 'REF',
    location: 'REF',
    mark: '030',
    works: [
      'The Inkwell County atlas|Atlases|Every lane, brook and disputed hedge.',
      'A dictionary of words almost used|Dictionaries|Nine thousand words that nearly caught on.',
      'Encyclopædia of everyday objects|Encyclopedias|From apron to zip.',
      'Who was who in Fairfield|Local history|Short lives of millers, mayors and one goat.',
      'The almanac of unlikely weather|Weather|Three centuries of frogs, hail and pink snow.',
    ],
  },
  {
    type: 'LAPTOP',
    location: 'STAFF',
    mark: 'LAPTOP',
    works: [
      'Laptop, 13 inch|Computers|Comes with a charger and a sleeve.',
      'Laptop, 15 inch|Computers|Comes with a charger and a mouse.',
    ],
  },
];

const AUTHORS = [
  'Quillfeather, Odile',
  'Marrowby, Tobias',
  'Étincelle, Anaïs',
  'Pennywhistle, Ida',
  'Nuñez-Tintero, Paloma',
  'Thistledown, Barnaby',
  'Federkiel, Jürgen',
  'Inkpen, Wilhelmina',
  'Kałamarz, Zofia',
  'Foxglove, Ezra',
  "O'Folio, Siobhán",
  'Bläckhorn, Åsa',
  'Dogear, Cornelius',
  'Vellum, Priya',
  'Papelão, João',
  'Flyleaf, Amara',
  'Bookbinder, Kenji',
  'Larkspur, Hester',
  'Octavo, Idris',
];
const PUBLISHERS = ['Blotting Press', 'Dog-Ear Books', 'Éditions du Signet', 'Gutter & Spine'];
const LIBRARIES = ['CPL', 'MPL', 'FPL', 'CPL'];
const FIRST_BARCODE = 3900000001;

/** BK is there from the start. */
export async function addDemoItemTypes(
  app: INestApplicationContext,
  tx: Transaction,
): Promise<void> {
  for (const type of [
    { code: 'DVD', name: 'DVD', defaultPrice: '15.00' },
    { code: 'REF', name: 'Reference', isNotForLoan: true },
    { code: 'LAPTOP', name: 'Laptop', defaultPrice: '600.00' },
  ])
    demand(await app.get(RecordEditor).create(tx, ITEM_TYPE_TABLE, type));
}

export async function addDemoCatalog(app: INestApplicationContext, tx: Transaction): Promise<void> {
  const today = await app.get(Clock).today(tx);
  const works = SHELVES.flatMap((shelf) => shelf.works.map((work) => ({ shelf, work })));
  const thisYear = Number(today.slice(0, 4));
  const records = works.map(({ shelf, work }, index) =>
    recordOf(shelf, work, index, thisYear - 4 - ((index * 7) % 30)),
  );
  const ids = await app.get(RecordStore).add(tx, records);
  const items = works.flatMap(({ shelf }, index) =>
    LIBRARIES.slice(0, shelf.type === 'LAPTOP' ? 3 : [3, 2, 4, 1][index % 4]).map(
      (library): NewItem => ({
        recordId: ids[index],
        itemTypeCode: shelf.type,
        homeLibraryCode: library,
        currentLibraryCode: library,
        location: shelf.location,
        callNumber: callNumberOf(shelf, index),
        price: shelf.type === 'LAPTOP' ? '650.00' : `${9 + ((index * 5) % 22)}.99`,
        acquiredOn: addDays(today, -120 - ((index * 37) % 900)),
      }),
    ),
  );
  await app.get(ItemStore).add(
    tx,
    items.map((item, index) => ({ ...item, barcode: String(FIRST_BARCODE + index) })),
  );
}

function callNumberOf({ mark, type }: Shelf, index: number): string {
  if (type === 'LAPTOP') return mark;
  const author = AUTHORS[index % AUTHORS.length].replace("'", '').slice(0, 3).toUpperCase();
  return `${mark === '500' ? `${500 + ((index * 53) % 450)}.${(index % 9) + 1}` : mark} ${author}`;
}

export function field(tag: string, indicators: string, values: Record<string, string>): DataField {
  const subfields = Object.entries(values).map(([code, value]) => ({ code, value }));
  return { tag, ind1: indicators[0], ind2: indicators[1], subfields };
}

function recordOf({ type, mark }: Shelf, work: string, index: number, year: number): MarcRecord {
  const [title, subject, summary] = work.split('|');
  const isBook = type === 'BK' || type === 'REF';
  const article = /^(The|An?|Le|O) /.exec(title)?.[0].length ?? 0;
  const form = { FIC: 'Fiction', J: 'Juvenile literature' }[mark];
  // No country has the ISBN group 979-9, so these numbers belong to no real book.
  const isbn = completeIsbn13(`9799000${String(10_000 + index * 113)}`);
  const fields = [
    { tag: '001', value: String(index + 1).padStart(6, '0') },
    { tag: '003', value: 'INKWELL' },
    isBook && field('020', '  ', { a: isbn }),
    type !== 'LAPTOP' && field('100', '1 ', { a: AUTHORS[index % AUTHORS.length] }),
    field('245', `1${article}`, { a: title }),
    isBook && index % 9 === 4 && field('250', '  ', { a: 'Second edition' }),
    type !== 'LAPTOP' &&
      field('264', ' 1', {
        a: 'Centerville',
        b: PUBLISHERS[index % PUBLISHERS.length],
        c: String(year),
      }),
    isBook && field('300', '  ', { a: `${mark === 'J' ? 32 : 160 + ((index * 29) % 300)} pages` }),
    field('520', '  ', { a: summary }),
    field('650', ' 4', { a: subject, ...(form && { v: form }) }),
    field('942', '  ', { c: type }),
  ];
  const kind = { DVD: 'ngm', LAPTOP: 'nrm' }[type] ?? 'nam';
  return {
    leader: DEFAULT_LEADER.replace('nam', kind),
    fields: fields.filter((each) => each !== false),
  };
}
