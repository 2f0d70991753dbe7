import 'reflect-metadata';
import { readFileSync } from 'node:fs';
import { answerDueDate, answerFine } from './circulation';
import { answerProfile } from './csv-profiles';
import { answerNotice, answerTemplate } from './templates';

const ANSWERERS: Record<string, (question: never) => unknown> = {
  'csv-profiles': answerProfile,
  'due-dates': answerDueDate,
  fines: answerFine,
  notices: answerNotice,
  tt: answerTemplate,
};

const [kind, file] = process.argv.slice(2);
if (!Object.hasOwn(ANSWERERS, kind) || !file) {
  console.error(`usage: npm run -s conformance -- (${Object.keys(ANSWERERS).join(' | ')}) FILE`);
  process.exit(2);
}

const cases: { id: string }[] = JSON.parse(readFileSync(file, 'utf8'));
const answers = cases.map(async (question) => {
  try {
    return { id: question.id, actual: await ANSWERERS[kind](question as never) };
  } catch (error) {
    return { id: question.id, error: (error as Error).message };
  }
});
void Promise.all(answers).then((all) => console.log(JSON.stringify(all, null, 1)));
