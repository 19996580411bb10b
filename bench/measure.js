export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Milliseconds. A quick contender repeats for this long in each round, so that all are as warm as each other. */
const TURN = 250;

/**
 * The milliseconds of every run of each contender. They take turns, so that a slow moment of the machine falls on all
 * alike, and each run gets a seed that no other had, so that nothing comes from a cache.
 */
export async function timesOf(contenders, { rounds = 7, warmUps = 2 } = {}) {
  const times = contenders.map(() => []);
  for (let round = -warmUps; round < rounds; round++) {
    for (const [index, run] of contenders.entries()) {
      for (const end = performance.now() + TURN; performance.now() < end;) {
        const start = performance.now();
        await run(++race.seed);
        if (round >= 0) times[index].push(performance.now() - start);
      }
    }
  }
  return times;
}

/** The median milliseconds of each. */
export async function race(contenders, options) {
  return (await timesOf(contenders, options)).map(median);
}
race.seed = 0;

/** The milliseconds of each of so many runs in a row, with no warming up. */
export async function firstTimes(run, count) {
  const times = [];
  while (times.length < count) {
    const start = performance.now();
    await run(++race.seed);
    times.push(performance.now() - start);
  }
  return times;
}

export function graphOf(nodes, last) {
  return {
    format: 'terraloom-graph',
    version: 1,
    nodes: { ...nodes, height: { type: 'output', inputs: { in: last } } },
  };
}

/** Prints one result beside its target. `atMost` turns the comparison round. */
export function report(name, detail, value, unit, { atLeast, atMost } = {}) {
  const target = atLeast ?? atMost;
  const met = atLeast === undefined ? value <= atMost : value >= atLeast;
  const verdict =
    target === undefined
      ? ''
      : `${atLeast ? 'at least' : 'at most'} ${target} ${unit}: ${met ? 'met' : 'MISSED'}`;
  console.log(
    `${name.padEnd(34)}${detail.padEnd(46)}${`${value.toFixed(value < 10 ? 2 : 1)} ${unit}`.padStart(10)}   ${verdict}`,
  );
}
