// Programmes 4 to 7 of Frade et al. 2009 at 450 x 450 on one thread, against the same in GNU Octave.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { graphFromExpression, render } from 'terraloom';
import { median, race, report } from './measure.js';

const REFERENCE = 'tests/octave/reference.m';
const NUMBERS = [4, 5, 6, 7];

function octaveTimes() {
  const run = spawnSync('octave', ['-q', REFERENCE, 'time'], { encoding: 'utf8' });
  return run.stdout?.includes('{') ? JSON.parse(run.stdout) : undefined;
}

const text = readFileSync('graphs/programmes.tp', 'utf8');
const graphs = NUMBERS.map((number) => graphFromExpression(text, { grid: 450, expression: `${number}:` }));
const rounds = [];
for (let round = 0; round < 3; round++) {
  const ours = await race(
    graphs.map((graph) => (seed) => render(graph, { size: 450, seed, threads: 1 })),
    { rounds: 2, warmUps: round === 0 ? 2 : 0 },
  );
  rounds.push({ ours, theirs: octaveTimes() });
}

NUMBERS.forEach((number, index) => {
  const ours = median(rounds.map((round) => round.ours[index]));
  const theirs = rounds[0].theirs && median(rounds.map((round) => round.theirs[`tp${number}`]));
  if (theirs)
    report(
      `Programme ${number}`,
      `${ours.toFixed(1)} ms; Octave ${theirs.toFixed(0)} ms`,
      theirs / ours,
      'x',
      { atLeast: 10 },
    );
  else report(`Programme ${number}`, 'install GNU Octave and its image package to compare', ours, 'ms');
});
