// The process in which one plugin is read or run, so that whatever it does ends here.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

const waiting = new Map();
let calls = 0;

function askCarrel(method, ...values) {
  return new Promise((resolve, reject) => {
    waiting.set(++calls, { resolve, reject });
    process.send({ call: calls, method, values });
  });
}

async function work({ folder, context }) {
  const entry = createRequire(import.meta.url).resolve(folder);
  const { default: exported } = await import(pathToFileURL(entry).href);
  // TypeScript's CommonJS output wraps the default export once more.
  const plugin = exported?.default ?? exported;
  if (typeof plugin?.run !== 'function') throw new Error('Its default export has no run function.');
  if (!context) return plugin;
  return plugin.run({
    ...context,
    sql: (sql, answers = []) => askCarrel('sql', sql, answers),
    graphql: (query, variables = {}) => askCarrel('graphql', query, variables),
  });
}

function fail(error) {
  console.error(error);
  process.send({ failure: String(error?.message ?? error).split('\n')[0] });
}

process.on('uncaughtException', fail);
process.on('disconnect', () => process.exit());
process.on('message', ({ task, call, value, failure }) => {
  if (task)
    return work(task)
      .then((done) => process.send({ done: done ?? {} }))
      .catch(fail);
  const { resolve, reject } = waiting.get(call);
  waiting.delete(call);
  return failure === undefined ? resolve(value) : reject(new Error(failure));
});
