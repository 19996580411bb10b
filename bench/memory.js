// Peak resident memory of a whole process, workers included, that renders a chain of 30 point nodes.
import { render } from 'terraloom';
import { graphOf, report } from './measure.js';

const SIZE = 4097;
const nodes = { n0: { type: 'noise.perlin' } };
for (let index = 1; index < 30; index++) {
  nodes[`n${index}`] = {
    type: index % 2 ? 'math.add' : 'math.multiply',
    params: { b: 0.5 },
    inputs: { a: `n${index - 1}` },
  };
}
const { data } = await render(graphOf(nodes, 'n29'), { size: SIZE });
const detail = `30 whole fields would be ${((30 * data.byteLength) / 1e6).toFixed(0)} MB`;
report(`30 point nodes at ${SIZE}`, detail, (process.resourceUsage().maxRSS * 1024) / 1e6, 'MB', {
  atMost: 500,
});
