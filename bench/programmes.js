// Programmes 4 to 7 of Frade et al. 2009 at 450 x 450 on one thread, against the same in GNU Octave.
// Each starts a new process, runs the programmes in order, seven times each, and takes the medians.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { graphFromExpression, render } from 'terraloom';
import { firstTimes, median, race, report } from './measure.js';
import { inNewProcess } from './processes.js';

const REFERENCE = 'tests/octave/reference.m';
const NUMBERS = [4, 5, 6, 7];
const [RENDERS, PROCESSES] = [7, 7];

function octaveTimes() {
  const run = spawnSync('octave', ['-q', REFERENCE, 'time'], { encoding: 'utf8' });
  return run.stdout?.includes('{') ? JSON.parse(run.stdout) : undefined;
}

const text = readFileSync('graphs/programmes.tp', 'utf8');
const graphs = NUMBERS.map((number) => graphFromExpression(text, { grid: 450, expression: `${number}:` }));
const renderers = graphs.map((graph) => (seed) => render(graph, { size: 450, seed, threads: 1 }));

if (process.argv[2] === '--cold') {
  const times = [];
  for (const run of renderers) times.push(median(await firstTimes(run, RENDERS)));
  console.log(JSON.stringify(times));
} else {
  const rounds = Array.from({ length: PROCESSES }, () => ({
    ours: inNewProcess(import.meta.url, '--cold'),
    theirs: octaveTimes(),
  }));
  const warm = await race(renderers, { rounds: 4 });
  for (const [index, number] of NUMBERS.entries()) {
    const cold = median(rounds.map((round) => round.ours[index]));
    const theirs = rounds[0].theirs && median(rounds.map((round) => round.theirs[`tp${number}`]));
    const line = (name, ours, target) =>
      theirs
        ? report(name, `${ours.toFixed(1)} ms; Octave ${theirs.toFixed(0)} ms`, theirs / ours, 'x', target)
        : report(name, 'install GNU Octave and its image package to compare', ours, 'ms');
    line(`Programme ${number}, first renders`, cold, { atLeast: 5 });
    line('  warm', warm[index]);
  }
}
