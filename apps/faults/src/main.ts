import { runCarrel, seeded } from '@carrel/testing/running';
import { setTimeout as pause } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { Caller } from './caller';
import { Cluster } from './cluster';
import { injectFaults } from './faults';
import { Receivers } from './receivers';
import { setScene } from './scene';
import { Traffic } from './traffic';
import { isSettled, verdicts } from './verdicts';

/** Long enough for a mail that has met a stopped server four times running. */
const SETTLING_MS = 7 * 60_000;
const MS_PER_FAULT = 15_000;

const { values } = parseArgs({
  options: {
    faults: { type: 'string', default: '60' },
    seed: { type: 'string', default: Date.now().toString(36) },
  },
});

async function run(cluster: Cluster, receivers: Receivers, faults: number): Promise<boolean> {
  const caller = await Caller.withToken(cluster);
  const scene = await setScene(caller, receivers, Math.ceil(faults / 3));
  const traffic = new Traffic(caller, cluster, scene);
  const dealt = await traffic.during(
    injectFaults(cluster, receivers, faults, seeded(values.seed), (share) =>
      traffic.advanceTo(share),
    ),
  );
  console.log(`Dealt ${dealt}. Waiting for the work in hand.`);
  for (const end = Date.now() + SETTLING_MS; Date.now() < end && !(await isSettled(cluster));)
    await pause(500);

  const check = await runCarrel(cluster.settings, ['check']);
  const found = await verdicts({ cluster, receivers, scene, traffic, check });
  for (const { claim, problems } of found) {
    console.log(`${problems.length === 0 ? 'ok    ' : 'FAILED'} ${claim}`);
    for (const problem of problems.slice(0, 10)) console.log(`         ${problem}`);
  }
  return found.every(({ problems }) => problems.length === 0);
}

async function main(): Promise<void> {
  const faults = Number(values.faults);
  if (!Number.isInteger(faults) || faults < 5)
    throw new Error('--faults takes a number from 5 up.');
  console.log(
    `${faults} faults. To deal the same ones again, add: -- --faults ${faults} --seed ${values.seed}`,
  );
  const receivers = await Receivers.start();
  const cluster = new Cluster(receivers.mailUrl);
  const cutShort = new Promise<never>((_, stop) => {
    setTimeout(
      () => stop(new Error('The run is over its time.')),
      SETTLING_MS + 60_000 + faults * MS_PER_FAULT,
    );
    // Whatever goes wrong here, the processes must not be left running.
    process.on('uncaughtException', stop);
    for (const signal of ['SIGINT', 'SIGTERM'])
      process.on(signal, () => stop(new Error('Stopped.')));
  });
  try {
    const isSound = await Promise.race([
      cluster.start().then(() => run(cluster, receivers, faults)),
      cutShort,
    ]);
    process.exitCode = isSound ? 0 : 1;
  } finally {
    await cluster.stop();
  }
}

main()
  .catch((error) => {
    console.error(error);
    process.exitCode = 1;
  })
  .finally(() => process.exit());
