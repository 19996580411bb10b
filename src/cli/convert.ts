import type { Command } from 'commander';
import { registry } from '../../nodes/index.ts';
import type { Sides } from '../engine/frame.ts';
import { chooseOutput } from '../engine/render.ts';
import { programmeAt } from '../evolve/expression/from-graph.ts';
import { printFile } from '../evolve/expression/print.ts';
import { contentOf, isModel } from '../export/contents.ts';
import { encode, type Sampled } from '../export/encode.ts';
import { adviceFor, checkPreset, presetNamed, sidecarOf, usesRange } from '../export/presets.ts';
import { describeMissing, georeferenceOfSamples, nominalRange, summaryOfLand } from '../formats/imported.ts';
import { extensionOf } from '../formats/names.ts';
import { formatOfName } from '../formats/table.ts';
import { newGraph } from '../graph/edits.ts';
import { checkGraph } from '../graph/read.ts';
import { writeGraph } from '../graph/write.ts';
import { upgradeGraph } from '../index.ts';
import { fillMissing } from '../kernels/filters/inpaint.ts';
import { calculate } from '../kernels/math/arithmetic.ts';
import {
  addFileOptions,
  checkOutputs,
  outputName,
  reportOn,
  warnOfLand,
  writeExported,
  type FileOptions,
} from './export-options.ts';
import { aboutFile, checkWritable, writeAtomically } from './files.ts';
import { isHeightmapInput, readHeightmapFile, warn } from './heightmaps.ts';
import { checkNotInputs } from './inputs.ts';
import { samples } from './options.ts';
import { resampled } from './resample.ts';
import {
  addSourceOptions,
  isExpressionFile,
  isProgrammeFile,
  readSource,
  type SourceOptions,
} from './source.ts';

interface Options extends SourceOptions, FileOptions {
  out: string;
  output?: string;
  size?: Sides;
  upgrade?: boolean;
}

/** A graph may be written over its own file, since it keeps all that the file held. */
async function checkRewrite(file: string, out: string): Promise<void> {
  if ((await isHeightmapInput(file)) || isExpressionFile(file) || isExpressionFile(out))
    await checkNotInputs([out]);
}

async function toUpgraded(file: string, options: Options): Promise<void> {
  const { graph, upgraded, warnings } = upgradeGraph(await readSource(file, options, checkGraph));
  await checkRewrite(file, options.out);
  warn(warnings);
  await writeAtomically(options.out, writeGraph(graph, registry));
  const done =
    upgraded === 0
      ? 'every node was at its newest version'
      : `${upgraded} ${upgraded === 1 ? 'node' : 'nodes'} upgraded`;
  console.error(`Wrote ${options.out}: ${done}.`);
}

async function toProgramme(file: string, options: Options): Promise<void> {
  const graph = await readSource(file, options);
  await checkRewrite(file, options.out);
  const text = await aboutFile(file, async () => {
    if (!isExpressionFile(options.out)) return writeGraph(graph, registry);
    const { tree, grid, scaled } = programmeAt(graph, chooseOutput(graph, options.output));
    if (!scaled)
      console.error(
        'note: the graph\'s heights are the output "raw" of this expression; its "height" is scaled into 0..1.',
      );
    return printFile([{ tree, grid }]);
  });
  await writeAtomically(options.out, text);
  console.error(`Wrote ${options.out}.`);
}

/** An image's black to white becomes 0 to 1, and metres stay metres. An oblong map stays so, unless a size is asked for. */
async function toHeightmap(file: string, out: string, options: Options): Promise<void> {
  const { preset, error } = options;
  const format = formatOfName(out);
  const [engine, content] = [presetNamed(preset), contentOf('field', format) as Sampled['content']];
  checkPreset(preset, format);
  await checkWritable(out);
  const elevation = await readHeightmapFile(file, options);
  const summary = await aboutFile(file, async () => summaryOfLand(elevation));
  warn([...elevation.warnings, ...describeMissing(summary)]);
  const nominal = nominalRange(elevation, summary);
  // An image has no size, so as a mesh it gets that of a new graph's world.
  const { world } = newGraph();
  const sized = nominal && (isModel(format) || engine);
  const step = sized ? world.size / Math.max(1, elevation.width - 1, elevation.height - 1) : 1;
  const spacing = elevation.cellSize ?? [step, step];
  await checkOutputs([out], { format, preset });
  fillMissing(elevation.data, elevation.width);
  const map = await resampled(elevation, spacing, options.size, preset);
  const white = nominal?.[1] ?? 1;
  if (white !== 1) calculate('divide', map.data, map.data, white);
  const given = options.range ?? (nominal || !usesRange({ format, preset }) ? undefined : 'auto');
  const encoding = {
    format,
    preset,
    error,
    range: given === 'auto' || !given ? given : ([given[0] / white, given[1] / white] as const),
  };
  const [base, top] = sized ? (elevation.whiteRange ?? [0, world.height]) : [0, 1];
  const [metres, georeference] = [top - base, georeferenceOfSamples(elevation, map.spacing, map.offset)];
  const encoded = await encode(
    { content, surface: { ...map, origin: [0, 0], metres, georeference } },
    encoding,
  );
  const size = [map.width, map.height] as const;
  await writeExported(out, { ...encoded, sidecar: sidecarOf(encoding, size) });
  const [low, high] = encoded.range.map((value) => base + value * metres);
  const { settings, warnings } = adviceFor(encoding, {
    samples: size,
    spacing: map.spacing,
    tiles: 1,
    low,
    high,
  });
  const remedy =
    typeof options.size === 'number' ? 'To keep to the map, give --size WxH, or no size.' : undefined;
  warnOfLand([...map.warnings, ...warnings], remedy);
  console.error(`Wrote ${out}: ${reportOn({ ...map, ...encoded, settings }, encoding)}.`);
}

export function addConvertCommand(program: Command): void {
  const command = program
    .command('convert')
    .description(
      'turn a heightmap into another format or a graph, an expression into a graph, or a graph of primitives into an expression; or upgrade a graph',
    )
    .argument('<file>', 'a heightmap, a folder or manifest of tiles, or a .tp or graph file')
    .argument('[more...]', 'further tiles of the same map')
    .requiredOption('-o, --out <file>', 'the file to write: a heightmap, a mesh, .json or .tp')
    .option('--output <name>', 'the output node to write as an expression (default: height)')
    .option(
      '--size <n|WxH>',
      'resample a heightmap to a square with the map in its middle, or to an oblong',
      samples,
    )
    .option('--upgrade', 'move every node of a graph to its newest version, which may change the terrain');
  addFileOptions(addSourceOptions(command), 'black to white, or for metres auto').action(
    async (file: string, more: string[], given: Options) => {
      const [options, isProgramme] = [
        { ...given, more },
        isProgrammeFile(file) && !(await isHeightmapInput(file)),
      ];
      if (isProgramme && more.length > 0)
        command.error('error: too many arguments. Only the tiles of a heightmap go together.');
      if (options.upgrade && extensionOf(options.out) !== 'json')
        command.error('error: --upgrade writes a graph, so end the name in .json.');
      if (options.upgrade) return toUpgraded(file, options);
      if (isProgrammeFile(options.out)) return toProgramme(file, options);
      if (isProgramme)
        command.error(
          'error: End the name in .json for a graph, or .tp for an expression. For heights, use "terraloom render".',
        );
      return toHeightmap(file, outputName(command, options.out, options.preset), options);
    },
  );
}
