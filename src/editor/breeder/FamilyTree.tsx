import './family-tree.css';
import { Trash2 } from 'lucide-react';
import { useEffect, useRef, type ReactElement } from 'react';
import type { Relief } from '../../pictures/relief.ts';
import { Button } from '../controls/Button.tsx';
import { paintMap } from '../preview/Picture.tsx';
import { usePortrait } from '../preview/portraits.ts';
import { forgetHistory, showGeneration } from './choices.ts';
import { portraitSourceOf, type Lineage } from './lineage.ts';
import { changeGeneration, useBreeder, type Generation } from './store.ts';
import { layOutTree, type Place } from './tree-layout.ts';

/** Pixels: a thumbnail's side, and from one to the next across and down. */
const [SIDE, ACROSS, DOWN] = [42, 49, 54];

function imageOf(relief: Relief): string {
  const map = document.createElement('canvas');
  const small = Object.assign(document.createElement('canvas'), { width: 2 * SIDE, height: 2 * SIDE });
  paintMap(map, relief);
  small.getContext('2d', { willReadFrequently: true })?.drawImage(map, 0, 0, small.width, small.height);
  return small.toDataURL('image/jpeg', 0.8);
}

/** Its first pick stands for a generation, or else its first offspring. */
function coverIndex({ picks, kept, genomes }: Generation): number {
  return picks[0] ?? Math.min(kept, genomes.length - 1);
}

/** The thumbnail is kept with the generation, so that a long history opens without evaluating anything. */
function CoverPainter({ lineage, generation }: { lineage: Lineage; generation: Generation }): undefined {
  const [{ id }, index] = [generation, coverIndex(generation)];
  const source = portraitSourceOf(lineage, generation.genomes[index]);
  const { portrait, busy } = usePortrait({ ...source, qualities: source.qualities.slice(0, 1) });
  useEffect(() => {
    if (!busy)
      changeGeneration(id, () => ({ cover: { index, image: portrait ? imageOf(portrait.relief) : '' } }));
  }, [id, index, portrait, busy]);
}

function branch(from: Place, to: Place): string {
  const [x, y] = [from.column * ACROSS + SIDE / 2, from.row * DOWN + SIDE];
  return `M${x} ${y}v${(DOWN - SIDE) / 2}H${to.column * ACROSS + SIDE / 2}V${to.row * DOWN}`;
}

/** Every generation so far, under the one that it was bred from. */
export function FamilyTree(): ReactElement {
  const generations = useBreeder((state) => state.generations);
  const lineages = useBreeder((state) => state.lineages);
  const current = useBreeder((state) => state.current);
  const tree = useRef<HTMLElement>(null);
  useEffect(() => {
    const button = tree.current?.querySelectorAll('button').item(current);
    button?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [current]);
  const places = layOutTree(generations.map(({ parent }) => parent));
  const descent = new Set<number>();
  for (let at: number | undefined = current; at !== undefined; at = generations.at(at)?.parent)
    descent.add(at);
  const branches = (wanted: boolean): string =>
    generations
      .map(({ parent }, index) =>
        parent !== undefined && descent.has(index) === wanted ? branch(places[parent], places[index]) : '',
      )
      .join('');
  // One at a time, the newest first.
  const bare = generations.findLast((generation) => generation.cover?.index !== coverIndex(generation));
  const size = {
    width: Math.max(0, ...places.map(({ column }) => column * ACROSS + SIDE)),
    height: Math.max(0, ...places.map(({ row }) => row * DOWN + SIDE)),
  };
  return (
    <section className="family">
      <header>
        <h3>Family tree</h3>
        <Button
          icon={Trash2}
          label="Forget history"
          title="Forget all generations but the one on show"
          disabled={generations.length < 2}
          onClick={forgetHistory}
        />
      </header>
      <nav ref={tree} className="generations" aria-label="Generations">
        <div style={size}>
          <svg {...size} aria-hidden>
            <path d={branches(false)} />
            <path className="descent" d={branches(true)} />
          </svg>
          {generations.map(({ id, parent, cover }, index) => (
            <button
              key={id}
              type="button"
              style={{
                left: places[index].column * ACROSS,
                top: places[index].row * DOWN,
                width: SIDE,
                height: SIDE,
              }}
              aria-label={`Generation ${index + 1}`}
              aria-current={index === current}
              title={parent === undefined ? 'A fresh start' : `Bred from generation ${parent + 1}`}
              onClick={() => showGeneration(index)}
            >
              {cover?.image && <img src={cover.image} alt="" />}
              <span>{index + 1}</span>
            </button>
          ))}
        </div>
      </nav>
      {bare && <CoverPainter lineage={lineages[bare.lineage]} generation={bare} />}
    </section>
  );
}
